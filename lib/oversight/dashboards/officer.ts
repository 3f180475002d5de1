import * as z from "zod";
import { SHEET_STANDS } from "@/lib/field/sheets/recorded-sheet";
import { balanceOf } from "@/lib/ledger/balances";
import { weekdayOf } from "@/lib/lending/days";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { query, type Context } from "@/lib/platform/operations";
import { caseloadCondition, hasOneCaseload } from "@/lib/policy/scope";
import { arrearsSql, dueTodaySql, IS_RUNNING, loanInScope } from "@/lib/portfolio/loans/fragments";
import { findLoans } from "@/lib/portfolio/loans/list-loans";
import { figuresBefore } from "./before";
import { addUp, countWaiting, figuresByStaff } from "./figures";

const SHOWN = 5;

export interface Meeting {
  id: string;
  name: string;
  location: string | null;
  /** The absent officer whose meeting it is. */
  coveringFor: string | null;
  dueToday: string;
  arrears: string;
  /** On its sheets, savings included. Null until one arrives. */
  collected: string | null;
}

type MeetingRow = Pick<Meeting, "id" | "name" | "location"> & {
  officerId: string;
  due: Kobo;
  late: Kobo;
  taken: Kobo | null;
};

async function meetingsToday({ tx, actor, today }: Context): Promise<Meeting[]> {
  const rows = await tx.$queryRaw<MeetingRow[]>`/* prepared */
    SELECT u.id, u.name, u.location, u."creditOfficerId" AS "officerId", coalesce(sum(${dueTodaySql(today)}), 0)::bigint AS due,
      coalesce(sum(${arrearsSql(today)}), 0)::bigint AS late,
      (SELECT sum("totalKobo")::bigint FROM "Sheet" s
        WHERE s."unionId" = u.id AND s."collectedOn" = ${today}::date AND ${SHEET_STANDS}) AS taken
    FROM "Union" u LEFT JOIN "Loan" l ON l."unionId" = u.id AND ${IS_RUNNING} AND ${loanInScope(actor)}
    WHERE u."meetingDay" = ${weekdayOf(today)} AND u."deletedAt" IS NULL AND ${caseloadCondition(actor, `u."creditOfficerId"`)}
    GROUP BY u.id ORDER BY u.name`;
  return rows.map(({ due, late, taken, officerId, ...union }) => ({
    ...union,
    coveringFor: actor.covers.find(({ staffId }) => staffId === officerId)?.name ?? null,
    dueToday: toNaira(due),
    arrears: toNaira(late),
    collected: taken === null ? null : toNaira(taken),
  }));
}

async function savedToday({ tx, actor, today }: Context): Promise<string> {
  const [{ kobo }] = await tx.$queryRaw<[{ kobo: Kobo }]>`
    SELECT coalesce(sum("amountKobo"), 0)::bigint AS kobo FROM "JournalDay"
    WHERE "staffId" = ${actor.id}::uuid AND "on" = ${today}::date AND kind = 'SAVINGS_DEPOSIT'`;
  return toNaira(kobo);
}

export const getOfficerDashboard = query({
  route: "GET /dashboard/day",
  summary: "An officer's day: meetings, what is due and collected, who is late, and cash in hand",
  permission: "repayment.record",
  input: z.object({}),
  snapshot: true,
  keepsPlans: (_, actor) => hasOneCaseload(actor),
  async run(context) {
    const { tx, actor } = context;
    const staff = await figuresByStaff(context);
    const own = addUp(staff.filter(({ id }) => id === actor.id));
    return {
      ...addUp(staff),
      collectedToday: own.collectedToday,
      // With a team or a cover, the figures hold more than one person's loans.
      before: actor.caseloadIds.length > 1 ? null : await figuresBefore(context, own, actor.id),
      savedToday: await savedToday(context),
      cashInHand: toNaira(await balanceOf(tx, "STAFF_CASH", actor.id)),
      waiting: await countWaiting(context),
      meetings: await meetingsToday(context),
      late: (await findLoans(context, { due: "overdue", limit: SHOWN })).items,
      sentBack: (await findLoans(context, { sentBack: true, limit: SHOWN })).items,
    };
  },
});
