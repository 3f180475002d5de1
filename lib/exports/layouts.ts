import type { Layouts } from "./layout";
import { CASH_LAYOUTS } from "./cash-layouts";
import { COLLECTION_LAYOUTS } from "./collection-layouts";
import { LEAVE_LAYOUTS } from "./leave-layouts";
import { LENDING_LAYOUTS } from "./lending-layouts";
import { OFFICE_LAYOUTS } from "./office-layouts";
import { OVERSIGHT_LAYOUTS } from "./oversight-layouts";
import { PASSBOOK_LAYOUTS } from "./passbook-layouts";
import { REPORT_LAYOUTS } from "./report-layouts";

/** Every paged list has an entry here; a test holds that. */
export const LAYOUTS: Layouts = {
  ...CASH_LAYOUTS,
  ...COLLECTION_LAYOUTS,
  ...LEAVE_LAYOUTS,
  ...LENDING_LAYOUTS,
  ...OFFICE_LAYOUTS,
  ...OVERSIGHT_LAYOUTS,
  ...PASSBOOK_LAYOUTS,
  ...REPORT_LAYOUTS,
};
