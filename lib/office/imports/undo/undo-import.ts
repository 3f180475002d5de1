import { toNaira } from "@/lib/lending/money";
import { IMPORT_TIMEOUT, readImport, takeTurn } from "@/lib/office/imports/common/runs";
import { SHEET_KINDS, type ImportView, type UndoCheck } from "@/lib/office/imports/common/views";
import { raw, type Tx } from "@/lib/platform/db";
import { byId, byIdWithReason } from "@/lib/platform/input/fields";
import { conflict, query, task } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { show } from "@/lib/platform/safeguards/trip";
import { groupDigits } from "@/lib/platform/text/format";
import { recordIdsOf, TABLES, type Made } from "./made";
import { obstaclesTo } from "./obstacles";
import { takeBack } from "./take-back";

export const undoneImport: Safeguard = {
  key: "undoneImport",
  title: "Imports undone",
  watches: "An import of money is undone.",
  why: "It changes what many members hold or owe in one step, and a different file may follow it.",
};

/** What the import made, or why it is of no use to look. */
async function madeBy(
  tx: Tx,
  { id, kind: anyKind, createdAt, undoneAt }: ImportView,
): Promise<Made | string> {
  const kind = SHEET_KINDS.find((each) => each === anyKind);
  if (undoneAt) return "This import has already been undone.";
  if (!kind) return "The old system's backup cannot be undone. Restore a backup that was made before it.";
  const ids = await recordIdsOf(tx, id, kind);
  if (ids.length === 0)
    return `This import is from before Potters listed the ${kind} that each one adds. Delete them one by one.`;
  return { id, kind, ids, createdAt: new Date(createdAt) };
}

export const checkUndoImport = query({
  route: "GET /imports/:id/undo",
  summary: "What stands in the way of undoing an import, if anything",
  permission: "import.run",
  input: byId,
  async run({ tx }, { id }): Promise<UndoCheck> {
    const made = await madeBy(tx, await readImport(tx, id));
    if (typeof made !== "string") return obstaclesTo(tx, made);
    return { obstacles: [{ message: made, href: null }], obstacleCount: 1 };
  },
});

export const undoImport = task({
  route: "POST /imports/:id/undo",
  summary:
    "Undo a spreadsheet's import by reversing entries, while nothing else has been recorded on what it made",
  permission: "import.run",
  input: byIdWithReason,
  run: ({ transact }, { id, reason }) =>
    transact(async (context) => {
      const { tx, actor, audit, format } = context;
      await takeTurn(tx);
      const run = await readImport(tx, id);
      const made = await madeBy(tx, run);
      if (typeof made === "string") throw conflict(run.undoneAt ? "ALREADY_UNDONE" : "CANNOT_UNDO", made);
      // This lock also waits for anything that is being attached to the records.
      await tx.$executeRaw`SELECT FROM ${raw(`"${TABLES[made.kind]}"`)} WHERE id = ANY (${made.ids}::uuid[]) ORDER BY id FOR UPDATE`;
      const { obstacles, obstacleCount } = await obstaclesTo(tx, made);
      if (obstacleCount > 0) {
        const listed = obstacles.slice(0, 5).map(({ message }) => message);
        const more =
          obstacleCount > listed.length ? ` And ${groupDigits(obstacleCount - listed.length)} more.` : "";
        throw conflict("RECORDED_SINCE", `This import cannot be undone yet. ${listed.join(" ")}${more}`);
      }

      const amountKobo = await takeBack(context, made, `Import undone: ${reason}`);
      await tx.importUndo.createMany({ data: { importId: id, reason, actorId: actor.id } });
      const { kind, fileName, summary } = run;
      audit("import.undone", {
        record: { id, label: summary },
        before: { kind, fileName, ...(amountKobo > 0n && { amount: toNaira(amountKobo) }) },
        reason,
      });
      if (amountKobo > 0n)
        show(context, undoneImport, {
          what: `Undoing the import of ${summary} takes back ${format.money(amountKobo)}.`,
          subject: { label: fileName ?? summary, href: `/settings/import/${id}` },
          amountKobo,
        });
      return readImport(tx, id);
    }, IMPORT_TIMEOUT),
});
