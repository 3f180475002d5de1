// A correction is written once, as a plan. Acting at once, requesting and approving all start from that plan.
import type * as z from "zod";
import type { Loan } from "@/generated/prisma/client";
import { toNaira, type Kobo } from "@/lib/lending/money";
import { declared } from "@/lib/platform/features/feature";
import { notify } from "@/lib/platform/notices/notify";
import { command, found, Refusal, type Context, type Operation } from "@/lib/platform/operations";
import { hrefOf, type Subject } from "@/lib/platform/safeguards/define";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { REQUEST_KINDS, type RequestKind } from "@/lib/policy/request-kinds";
import { bringBackIfUnsettled } from "@/lib/portfolio/members/bring-back";

/** How the act came to be allowed. It goes into the audit row. */
export interface Authority {
  selfApproved?: true;
  requestId?: string;
}

/** An act that has passed every check, with its records locked, and has changed nothing yet. */
export interface Plan {
  /** Whose it is. The company's own has only a label and an href. */
  subject: Subject;
  /** One sentence, in the imperative, for whoever approves it. */
  description: string;
  amountKobo: Kobo | null;
  /** Those who handled the money, and so may not do this. */
  involved?: { ids: string[]; why: string };
  /** A request for it goes straight to the admins. */
  needsAdmin?: boolean;
  /** The request that would ask for it. `correction` fills it in. */
  request?: { kind: RequestKind; details: Record<string, unknown> };
  apply: (authority: Authority) => Promise<void>;
}

export type CorrectionSchema = z.ZodType<{ id: string; reason: string }>;

export interface Correction<Schema extends CorrectionSchema = CorrectionSchema> {
  kind: RequestKind;
  input: Schema;
  /** Null when the input's `entryId` shows that this very act is already done. */
  plan(context: Context, input: z.output<Schema>): Promise<Plan | null>;
}

/** Parsed input as JSON that parses to the same again. Every bigint in an input is an amount. */
export function toDetails(input: object): Record<string, unknown> {
  const text = JSON.stringify(input, (_key, value: unknown) =>
    typeof value === "bigint" ? toNaira(value) : value,
  );
  return JSON.parse(text) as Record<string, unknown>;
}

export function correction<Schema extends CorrectionSchema>(
  definition: Correction<Schema>,
): Correction<Schema> {
  return {
    ...definition,
    async plan(context, input) {
      const plan = await definition.plan(context, input);
      return plan && { ...plan, request: { kind: definition.kind, details: toDetails(input) } };
    },
  };
}

declare module "@/lib/platform/features/feature" {
  interface Declarations {
    /** Each kind of request runs the very correction that its direct operation runs. */
    corrections: Correction;
  }
}

export function correctionFor(kind: RequestKind): Correction {
  return found(
    declared("corrections").find((each) => each.kind === kind),
    "kind of request",
  );
}

export function subjectOf(loan: Loan): Plan["subject"] {
  return {
    loanId: loan.id,
    memberId: loan.memberId,
    label: loan.loanNumber,
    officerId: loan.assignedOfficerId,
  };
}

/** Where only an admin could decide it, it names no officer, whose supervisor would otherwise count as a second person. */
export function subjectToDecide({ subject, needsAdmin }: Plan): Subject {
  return needsAdmin ? { ...subject, officerId: undefined } : subject;
}

/** Applies the two-people rule to a plan, and to the request for it if there is one. */
export async function authorityFor(context: Context, plan: Plan, reason?: string | null): Promise<Authority> {
  const { actor, requestedById } = context;
  const handled = plan.involved ?? { ids: [], why: "" };
  const isOwnRequest = requestedById === actor.id;
  const isOwn = await guardOwnWork(context, {
    involvedIds: isOwnRequest ? [actor.id, ...handled.ids] : handled.ids,
    alsoBarredIds: [requestedById],
    why: isOwnRequest ? "You made this request" : handled.why,
    subject: subjectToDecide(plan),
    amountKobo: plan.amountKobo,
    permission: plan.request ? REQUEST_KINDS[plan.request.kind].permission : "request.decide",
    reason,
  });
  return isOwn ? { selfApproved: true } : {};
}

export async function applyPlan(context: Context, plan: Plan, authority: Authority): Promise<void> {
  await plan.apply(authority);
  if (plan.subject.memberId) await bringBackIfUnsettled(context, plan.subject.memberId);
}

/** Acts at once, and tells the officer. If that needs a second person, the refusal carries the request to make. */
export async function carryOut(
  context: Context,
  plan: Plan,
  did: string,
  reason?: string | null,
): Promise<void> {
  try {
    await applyPlan(context, plan, await authorityFor(context, plan, reason));
  } catch (error) {
    if (error instanceof Refusal && error.code === "SECOND_PERSON_REQUIRED")
      error.nextStep = { request: plan.request ?? error.nextStep?.request };
    throw error;
  }
  if (!plan.subject.officerId) return;
  await notify(context, {
    to: { userIds: [plan.subject.officerId] },
    title: `${context.actor.name} ${did} ${plan.subject.label}`,
    href: hrefOf(plan.subject),
    loanId: plan.subject.loanId ?? undefined,
  });
}

interface Direct<Output> extends Pick<Operation, "route" | "summary"> {
  /** Completes the officer's notice: "Ada Obi … on LN00000001". */
  did: string;
  result: (context: Context, id: string) => Promise<Output>;
}

/** The operation for those who hold the permission, and so act at once. */
export function directOperation<Schema extends CorrectionSchema, Output>(
  definition: Correction<Schema>,
  { did, result, ...description }: Direct<Output>,
): Operation<Schema, Output> {
  return command({
    ...description,
    permission: REQUEST_KINDS[definition.kind].permission,
    input: definition.input,
    async run(context, input) {
      const plan = await definition.plan(context, input);
      if (plan) await carryOut(context, plan, did, input.reason);
      return result(context, input.id);
    },
  });
}
