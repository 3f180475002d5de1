import { reverse } from "@/lib/ledger/reverse";
import { endOfMonth, toDay } from "@/lib/lending/days";
import { sql, unsafeUnscoped } from "@/lib/platform/db";
import { command, conflict, found } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { show } from "@/lib/platform/safeguards/trip";
import { announceReopening } from "./announce";
import { CLOSE_TIMEOUT_MS, lockCloses } from "./close-month";
import { forgetSums } from "./keep-sums";
import { forgetMonths } from "./positions";
import { monthWithReason } from "./schemas";
import { findClose, latestClose } from "./view";

export const monthReopened: Safeguard = {
  key: "monthReopened",
  title: "Months reopened",
  watches: "Every reopening of a closed month.",
  why: "Its figures can be changed again, although its pack and its seal may already have gone out.",
};

export const reopenMonth = command({
  route: "POST /periods/reopen",
  summary: "Reopen the latest closed month, and take back its provision",
  permission: "books.manage",
  input: monthWithReason,
  timeoutMs: CLOSE_TIMEOUT_MS,
  async run(context, { month, reason }) {
    const { tx, actor, format } = context;
    await lockCloses(tx);
    const to = endOfMonth(`${month}-01`);
    const latest = await latestClose(tx);
    if (!latest || to > toDay(latest.through))
      throw conflict("NOT_CLOSED", `${format.month(to)} is not closed.`, "month");
    if (to < toDay(latest.through)) {
      const message = `Only the latest closed month can be reopened, and that is ${format.month(toDay(latest.through))}.`;
      throw conflict("NOT_LATEST", message, "month");
    }

    const { id } = latest;
    const data = { reopenedById: actor.id, reopenedAt: new Date(), reopenReason: reason };
    await tx.monthClose.update({ where: { id }, data });
    await unsafeUnscoped(tx, async () => {
      await forgetSums(tx, toDay(latest.from));
      await forgetMonths(tx, toDay(latest.from));
    });
    await reverse(context, { sourceKind: "CLOSE", sourceId: id }, { reason });
    context.audit("month.reopened", {
      record: { id, label: format.month(to) },
      before: { seal: latest.seal },
      reason,
    });
    show(context, monthReopened, {
      what: `The close of ${format.month(to)} is undone, and its seal no longer stands. The reason given: “${reason}”`,
      subject: { label: format.month(to), href: "/books/close" },
    });
    const close = found(await findClose(tx, sql`c.id = ${id}::uuid`), "month");
    await announceReopening(context, close);
    return close;
  },
});
