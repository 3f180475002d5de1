import { guardOnePerson } from "@/lib/people/safeguards/given-access";
import { byIdWithReason } from "@/lib/platform/input/fields";
import { notify, settleNotices } from "@/lib/platform/notices/notify";
import {
  command,
  conflict,
  forbidden,
  found,
  parseInput,
  Refusal,
  requirePermission,
  requireSecondPerson,
  type Context,
} from "@/lib/platform/operations";
import { REQUEST_KINDS, type RequestStatus } from "@/lib/policy/request-kinds";
import {
  applyPlan,
  authorityFor,
  correctionFor,
  subjectToDecide,
  type Plan,
} from "@/lib/portfolio/corrections/define";
import { findRequest, readRequest } from "./queries";
import { approveSeveralSchema, decisionSchema } from "./schemas";
import { requestRecord, type RequestView } from "./view";

async function lockWaiting(context: Context, id: string): Promise<RequestView> {
  const request = found(await findRequest(context, id, { lock: true }), "request");
  if (request.status === "WAITING") return request;
  throw conflict("ALREADY_DECIDED", `This request has already been ${request.status.toLowerCase()}.`);
}

async function close(
  context: Context,
  request: RequestView,
  status: RequestStatus,
  reason?: string | null,
): Promise<RequestView> {
  const { id, kindName, loanNumber, memberName, description } = request;
  const { tx, actor } = context;
  const verb = status.toLowerCase();
  const data = { status, decidedById: actor.id, decidedAt: new Date(), decisionNote: reason };
  await tx.request.update({ where: { id }, data });
  context.audit(`request.${verb}`, {
    record: requestRecord(request),
    before: { status: request.status },
    after: { status, description },
    reason,
  });
  await settleNotices(context, id);
  await notify(context, {
    to: { userIds: [request.requestedById] },
    title: `${actor.name} ${verb} your ${kindName.toLowerCase()} on ${loanNumber ?? memberName}`,
    href: status === "APPROVED" ? request.href : "/requests?mine=true",
    loanId: request.loanId ?? undefined,
    memberId: request.memberId ?? undefined,
  });
  return readRequest(context, id);
}

/** The loan may have changed since the request was made, and the approver's own input is not what is at fault. */
async function planAgain(context: Context, { id, kind, details, requestedById }: RequestView): Promise<Plan> {
  const outOfDate = (why: string): Refusal =>
    conflict("REQUEST_OUT_OF_DATE", `This can no longer be done as asked. ${why}`);
  const correction = correctionFor(kind);
  const plan = await correction
    .plan({ ...context, approvedRequestId: id, requestedById }, parseInput(correction.input, details))
    .catch((error: unknown) => {
      throw error instanceof Refusal ? outOfDate(error.message) : error;
    });
  if (!plan) throw outOfDate("It has been done already.");
  return plan;
}

async function approve(context: Context, id: string, reason?: string | null): Promise<RequestView> {
  const request = await lockWaiting(context, id);
  const { permission } = REQUEST_KINDS[request.kind];
  requirePermission(context.actor, permission);
  const { requestedById } = request;
  requireSecondPerson(context, { involvedIds: [requestedById], reason, why: "You made this request" });
  const plan = await planAgain(context, request);
  const authority = await authorityFor({ ...context, requestedById }, plan, reason);
  const about = {
    subject: { ...subjectToDecide(plan), label: requestRecord(request).label },
    amountKobo: plan.amountKobo,
  };
  await guardOnePerson(context, [requestedById], about, permission);
  await applyPlan(context, plan, { ...authority, requestId: id });
  return close(context, request, "APPROVED", reason);
}

export const approveRequest = command({
  route: "POST /requests/:id/approve",
  summary: "Approve someone else's request, which is checked again and then carried out",
  permission: "request.decide",
  input: decisionSchema,
  run: (context, { id, reason }) => approve(context, id, reason),
});

export const approveRequests = command({
  route: "POST /requests/approve",
  summary: "Approve several requests, in the order given: all of them, or none",
  permission: "request.decide",
  input: approveSeveralSchema,
  async run(context, { ids, reason }) {
    const items: RequestView[] = [];
    for (const id of new Set(ids)) {
      const { label } = requestRecord(await readRequest(context, id));
      const approved = await approve(context, id, reason).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        throw new Refusal(
          error.status,
          error.code,
          `${label}: ${error.message} None was approved.`,
          error.fields,
        );
      });
      items.push(approved);
    }
    return { items };
  },
});

export const declineRequest = command({
  route: "POST /requests/:id/decline",
  summary: "Decline a request, saying why",
  permission: "request.decide",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const request = await lockWaiting(context, id);
    requirePermission(context.actor, REQUEST_KINDS[request.kind].permission);
    if (request.requestedById === context.actor.id)
      throw conflict("OWN_REQUEST", "This is your own request. Withdraw it instead.");
    // Whoever handled the money must not be able to bury a question about it.
    const involvedIds = request.approval === "clear" ? [] : [context.actor.id];
    requireSecondPerson(context, { involvedIds, reason, why: "You handled this money" });
    return close(context, request, "DECLINED", reason);
  },
});

export const withdrawRequest = command({
  route: "POST /requests/:id/withdraw",
  summary: "Take back your own request while it waits",
  permission: "request.make",
  input: decisionSchema,
  async run(context, { id, reason }) {
    const request = await lockWaiting(context, id);
    if (request.requestedById !== context.actor.id)
      throw forbidden(`Only ${request.requestedByName}, who made this request, can withdraw it.`);
    return close(context, request, "WITHDRAWN", reason);
  },
});
