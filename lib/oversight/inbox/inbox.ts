import * as z from "zod";
import { line, optional } from "@/lib/platform/input/fields";
import { query } from "@/lib/platform/operations";
import { countTrays, countUnread, MOST_LISTED, readTrays, totalOf, traysFor } from "./waiting";

const FIRST_FEW = 5;

export const countInbox = query({
  route: "GET /inbox/count",
  summary: "Count all that waits for you, tray by tray, and the news that you have not read",
  permission: "account.use",
  input: z.object({}),
  keepsPlans: true,
  async run(context) {
    const trays = await countTrays(context, traysFor(context));
    return { waiting: totalOf(trays), unread: await countUnread(context), trays };
  },
});

export const getInbox = query({
  route: "GET /inbox",
  summary: `All that waits for you: the oldest ${FIRST_FEW} in each tray, or the oldest ${MOST_LISTED} in the one that \`tray\` names`,
  permission: "account.use",
  input: z.object({ tray: optional(line(40)) }),
  async run(context, { tray }) {
    const asked = traysFor(context).filter(({ key }) => !tray || key === tray);
    const trays = await readTrays(context, asked, tray ? MOST_LISTED : FIRST_FEW);
    return { waiting: totalOf(trays), trays };
  },
});
