import { unsafeUnscoped } from "@/lib/platform/db";
import { readBody, requireOn, task, type Operation } from "@/lib/platform/operations";
import { MAX_SHEET_MEGABYTES } from "@/lib/platform/tables/files/limits";
import type { OnProgress } from "@/lib/platform/tables/files/terms";
import { showOldSystem, watchImportedStaff } from "./common/imported-money";
import { IMPORT_TIMEOUT, refuseClash } from "./common/runs";
import { KIND_SWITCHES, type BackupReport, type SheetKind, type SheetReport } from "./common/views";
import { withProgress } from "./progress";
import { sheetSchema, uploadSchema } from "./schemas";

function sheetUpload(kind: SheetKind): Operation<typeof sheetSchema, SheetReport | Response> {
  return task({
    route: `POST /imports/${kind}`,
    summary: `Import ${kind} from a spreadsheet, or with dryRun only check it`,
    permission: "import.run",
    upload: true,
    input: sheetSchema,
    async run(context, options) {
      requireOn(context.company, KIND_SWITCHES[kind]);
      const bytes = await readBody(context.body, MAX_SHEET_MEGABYTES);
      const { importSheet } = await import("./import-sheet");
      const work = (onProgress?: OnProgress): Promise<SheetReport> =>
        importSheet(context, kind, bytes, options, onProgress);
      return options.progress ? withProgress(work) : work();
    },
  });
}

export const importUnions = sheetUpload("unions");
export const importMembers = sheetUpload("members");
export const importLoans = sheetUpload("loans");
export const importRepayments = sheetUpload("repayments");
export const importSavings = sheetUpload("savings");
export const importShares = sheetUpload("shares");

export const importOldSystem = task({
  route: "POST /imports/old-system",
  summary: "Import the old system's backup file, or with dryRun only check it",
  permission: "import.run",
  upload: true,
  input: uploadSchema,
  async run({ body, transact }, { dryRun, progress, fileName = null }) {
    const [{ readBackup }, { importBackup }] = await Promise.all([
      import("./old/read-backup"),
      import("./old/import-backup"),
    ]);
    const backup = await readBackup((body ?? []) as AsyncIterable<Uint8Array>);
    const work = (onProgress?: OnProgress): Promise<BackupReport> =>
      transact(async (context) => {
        const { tx, actor, audit } = context;
        const guardStaff = await watchImportedStaff(context);
        // Passwords, and history in other people's names, are beyond what any request's role may write.
        const { report, audited } = await unsafeUnscoped(tx, () =>
          importBackup(tx, backup, { dryRun, fileName, actorId: actor.id, onProgress }),
        );
        if (!audited) return report;
        audit(audited.action, audited);
        const totals = report.totals.map(({ imported }) => ({ amount: String(imported) }));
        await showOldSystem(context, totals);
        await guardStaff();
        return report;
      }, IMPORT_TIMEOUT).catch(refuseClash);
    return progress ? withProgress(work) : work();
  },
});
