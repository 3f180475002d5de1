import { daysBetween, toDate, type Day } from "@/lib/lending/days";
import { readUser } from "@/lib/people/staff/queries";
import { sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { notify } from "@/lib/platform/notices/notify";
import { command, conflict, forbidden, invalid, type Context } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";
import { findLeave, lockAllLeave, overlaps, readLeave } from "./queries";
import { LEAVE_LIMITS, requestLeaveSchema } from "./schemas";
import { lockLeave, setStatus } from "./status";
import { checkKind } from "./types";
import { leaveRecord } from "./view";
import { during, leaveAddress, type Span } from "./wording";

function requireWithinLimits(startsOn: Day, today: Day): void {
  const { back, ahead } = LEAVE_LIMITS;
  const days = daysBetween(today, startsOn);
  if (days < -back) throw invalid("startsOn", `Leave can start at most ${back} days back.`);
  if (days > ahead) throw invalid("startsOn", `Leave can start at most ${ahead} days ahead.`);
}

async function requireNoOverlap(context: Context, staffId: string, span: Span): Promise<void> {
  const [other] = await findLeave(
    context,
    sql`v."staffId" = ${staffId}::uuid AND v.status IN ('WAITING', 'APPROVED') AND ${overlaps(span)}`,
  );
  if (!other) return;
  const which = `${other.status.toLowerCase()} leave ${during(context.company, other)}`;
  throw conflict("OVERLAP", `These days overlap the ${which}.`, "startsOn");
}

export const requestLeave = command({
  route: "POST /leave",
  summary: "Ask for leave, for yourself or for someone in your team",
  permission: "leave.request",
  input: requestLeaveSchema,
  creates: true,
  reread: readLeave,
  async run(context, { kind, startsOn, endsOn, note, ...input }) {
    const { tx, actor, company, today } = context;
    requireWithinLimits(startsOn, today);
    await lockAllLeave(context);
    const warnings = await checkKind(context, kind);
    const person = await readUser(context, input.staffId ?? actor.id);
    if (!person.isActive || !can(person, "leave.request"))
      throw invalid("staffId", "Choose an active admin, supervisor or credit officer.");
    await requireNoOverlap(context, person.id, { startsOn, endsOn });

    const dates = { startsOn: toDate(startsOn), endsOn: toDate(endsOn) };
    const { id } = await tx.leave.create({
      data: { id: context.newId, staffId: person.id, kind, note, ...dates, requestedById: actor.id },
    });
    const leave = await readLeave(context, id);
    context.audit("leave.requested", { record: leaveRecord(leave), after: { kind, startsOn, endsOn } });

    const when = during(company, leave);
    const href = leaveAddress(leave);
    const title = `Decide leave for ${person.name}, ${when}`;
    await notify(context, { to: { decidersFor: person.id }, title, href, waitsOnId: id });
    await notify(context, {
      to: { userIds: [person.id] },
      title: `${actor.name} asked for leave for you ${when}`,
      href,
    });
    return { ...leave, ...(warnings.length > 0 && { warnings }) };
  },
});

export const cancelLeave = command({
  route: "POST /leave/:id/cancel",
  summary: "Take back your request for leave while it waits",
  permission: "leave.request",
  input: byId,
  async run(context, { id }) {
    const leave = await lockLeave(context, id, "WAITING");
    if (![leave.staffId, leave.requestedById].includes(context.actor.id))
      throw forbidden(`Only ${leave.staffName} can cancel this request. Decline it instead.`);
    return setStatus(context, leave, "CANCELLED");
  },
});
