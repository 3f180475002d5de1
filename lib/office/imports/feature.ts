import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listImports } from "./queries";
import { undoneImport } from "./undo/undo-import";

export { getImport, getImportTemplate, listImports } from "./queries";
export { checkUndoImport, undoImport } from "./undo/undo-import";
export {
  importLoans,
  importMembers,
  importOldSystem,
  importRepayments,
  importSavings,
  importShares,
  importUnions,
} from "./uploads";

export default {
  navigation: { section: "Settings", group: "Data", label: "Import", href: "/settings/import", order: 610 },
  safeguards: [undoneImport],
  exports: exportOf(listImports, {
    title: "Imports",
    columns: [
      ["When", "createdAt", "moment"],
      ["Kind", "kind"],
      ["File", "fileName"],
      ["Result", "summary"],
      ["By", "byName"],
      ["Undone", "undoneAt", "moment"],
    ],
  }),
} satisfies Feature;
