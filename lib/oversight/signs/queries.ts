import type * as z from "zod";
import { toNaira } from "@/lib/lending/money";
import { matchesWords, sql, unsafeUnscoped } from "@/lib/platform/db";
import {
  command,
  conflict,
  found,
  mapPage,
  pageOf,
  query,
  requireSecondPerson,
  type Context,
  type Page,
} from "@/lib/platform/operations";
import { givesOnly } from "@/lib/platform/operations/page-of";
import { can } from "@/lib/policy/permissions";
import { secondPersonRule } from "@/lib/policy/two-people";
import { allSafeguards, SIGN_COLUMNS, signInScope, signsFrom, type SignRow } from "./rows";
import { listSignsSchema, lookIntoSchema } from "./schemas";

export interface SignView extends Omit<SignRow, "amountKobo" | "createdAt" | "notedAt" | "involvedIds"> {
  title: string;
  why: string;
  amount: string | null;
  createdAt: string;
  notedAt: string | null;
  mayLookInto: boolean;
}

function toView({ actor, company }: Context, row: SignRow): SignView {
  const { id, safeguard, staffId, staffName, what, label, href, note, notedByName, isOpen } = row;
  const { title = safeguard, why = "" } = allSafeguards().find(({ key }) => key === safeguard) ?? {};
  const verdict = secondPersonRule(actor, company, row.involvedIds);
  return {
    id,
    safeguard,
    title,
    why,
    staffId,
    staffName,
    what,
    label,
    href,
    note,
    notedByName,
    isOpen,
    amount: row.amountKobo === null ? null : toNaira(row.amountKobo),
    createdAt: row.createdAt.toISOString(),
    notedAt: row.notedAt?.toISOString() ?? null,
    mayLookInto:
      isOpen && can(actor, "sign.lookInto") && (verdict === "clear" || (verdict === "needsReason" && !note)),
  };
}

async function findSigns(context: Context, input: z.output<typeof listSignsSchema>): Promise<Page<SignRow>> {
  const { q, safeguard, staffId, signId } = input;
  const tab = input.tab ?? (signId ? "all" : "open");
  const from = await signsFrom(context);
  return unsafeUnscoped(context.tx, () =>
    pageOf<SignRow>(
      context,
      {
        select: SIGN_COLUMNS,
        from,
        where: [
          signInScope(context.actor),
          tab === "open" && sql`n."isOwn" IS NOT FALSE`,
          tab === "lookedInto" && sql`n.note IS NOT NULL`,
          safeguard && sql`s.safeguard = ${safeguard}`,
          staffId && sql`s."staffId" = ${staffId}::uuid`,
          signId && sql`s.id = ${signId}::uuid`,
          q && matchesWords(`app.fold(s.what || ' ' || s.label)`, q),
        ],
        sorts: {
          amount: [
            [`coalesce(s."amountKobo", 0)`, "bigint"],
            ["s.id", "uuid"],
            ["s.safeguard", "text"],
          ],
          createdAt: [
            [`s."createdAt"`, "timestamptz"],
            ["s.id", "uuid"],
            ["s.safeguard", "text"],
          ],
        },
        defaultSort: "-amount",
      },
      input,
    ),
  );
}

export const listSigns = query({
  route: "GET /signs",
  summary: "List the signs that safeguards have raised, with the most money at stake first",
  permission: "report.team",
  input: listSignsSchema,
  keepsPlans: (input) => givesOnly(input),
  run: async (context, input) => mapPage(await findSigns(context, input), (row) => toView(context, row)),
});

export const lookIntoSign = command({
  route: "POST /signs/:id/look-into",
  summary: "Mark a sign as looked into, with a note. An admin's note on their own sign leaves it open",
  permission: "sign.lookInto",
  input: lookIntoSchema,
  async run(context, { id, safeguard, note }) {
    const { tx, actor, audit } = context;
    const read = async (): Promise<SignRow> =>
      found((await findSigns(context, listSignsSchema.parse({ signId: id, safeguard }))).items[0], "sign");
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${id}, 0))`;
    const sign = await read();
    const why = "You had a hand in this";
    const isOwn = requireSecondPerson(context, { involvedIds: sign.involvedIds, reason: note, why });
    if (!sign.isOpen || (isOwn && sign.note))
      throw conflict("ALREADY_LOOKED_INTO", `${sign.notedByName} has already looked into this.`);
    await tx.signNote.createMany({ data: { signId: id, safeguard, note, staffId: actor.id, isOwn } });
    audit("sign.lookedInto", { record: { id, label: sign.label }, after: { sign: sign.what }, reason: note });
    return toView(context, await read());
  },
});
