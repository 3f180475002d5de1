import * as z from "zod";
import { countRequests, findRequests } from "@/lib/oversight/requests/queries";
import { query } from "@/lib/platform/operations";
import { withoutCover } from "@/lib/policy/scope";
import { findLoans } from "@/lib/portfolio/loans/list-loans";
import { cashPosition } from "@/lib/treasury/cash/position";
import { figuresBefore } from "./before";
import { addUp, countWaiting, figuresByStaff } from "./figures";

const OLDEST_FIRST = { sort: "loanNumber", limit: 5 } as const;

export const getTeamDashboard = query({
  route: "GET /dashboard/team",
  summary: "A team's day: loans and requests to decide, cash held, and each officer's collections and PAR",
  permission: "report.team",
  input: z.object({}),
  snapshot: true,
  async run(context) {
    const staff = await figuresByStaff(withoutCover(context));
    const figures = addUp(staff);
    return {
      ...figures,
      before: await figuresBefore(context, figures),
      waiting: await countWaiting(context),
      officers: staff.map((row) => ({ id: row.id, name: row.name, ...addUp([row]) })),
      toApprove: (await findLoans(context, { status: ["PENDING_APPROVAL"], ...OLDEST_FIRST })).items,
      toDisburse: (await findLoans(context, { status: ["APPROVED"], ...OLDEST_FIRST })).items,
      requestCount: (await countRequests(context)).toDecide,
      requests: (await findRequests(context, { toDecide: true, limit: OLDEST_FIRST.limit })).items,
      cash: await cashPosition(context),
    };
  },
});
