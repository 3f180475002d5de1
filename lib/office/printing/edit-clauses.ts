import * as z from "zod";
import { changes, command, conflict, query, type Context } from "@/lib/platform/operations";
import { exampleValues } from "./agreement-wording";
import { resetClausesSchema, STANDARD_CLAUSES, updateClausesSchema, type ClauseValues } from "./clauses";

export interface ClausesView {
  /** Goes up with each change. It is 0 until the first. */
  version: number;
  /** One clause to a line. */
  body: string;
  isEdited: boolean;
  /** Each placeholder, with an example of its value. */
  placeholders: ClauseValues;
}

async function readClauses(context: Context): Promise<ClausesView> {
  const latest = await context.tx.agreementClauses.findFirst({ orderBy: { version: "desc" } });
  const { version = 0, body = STANDARD_CLAUSES } = latest ?? {};
  return { version, body, isEdited: body !== STANDARD_CLAUSES, placeholders: exampleValues(context) };
}

const changedSince = (): Error =>
  conflict("STALE_VERSION", "Someone has changed the clauses since you opened them. Reload to see theirs.");

async function saveClauses(
  context: Context,
  action: string,
  { body, version }: z.output<typeof updateClausesSchema>,
): Promise<ClausesView> {
  const before = await readClauses(context);
  if (body === before.body) return before;
  if ((version ?? before.version) !== before.version) throw changedSince();
  const { count } = await context.tx.agreementClauses.createMany({
    data: { version: before.version + 1, body },
    skipDuplicates: true,
  });
  if (count === 0) throw changedSince();
  context.audit(action, {
    record: { id: "agreement", label: "Loan agreement" },
    ...changes({ clauses: before.body }, { clauses: body }),
  });
  return readClauses(context);
}

export const getAgreementClauses = query({
  route: "GET /settings/agreement",
  summary: "Read the clauses that a new loan's agreement takes",
  permission: "loan.view",
  input: z.object({}),
  run: readClauses,
});

export const updateAgreementClauses = command({
  route: "PUT /settings/agreement",
  summary: "Reword the loan agreement's clauses. Existing loans keep those that they were made with",
  permission: "loanType.manage",
  input: updateClausesSchema,
  run: (context, input) => saveClauses(context, "clauses.updated", input),
});

export const resetAgreementClauses = command({
  route: "POST /settings/agreement/reset",
  summary: "Give new loans the standard clauses again",
  permission: "loanType.manage",
  input: resetClausesSchema,
  run: (context, { version }) => saveClauses(context, "clauses.reset", { body: STANDARD_CLAUSES, version }),
});
