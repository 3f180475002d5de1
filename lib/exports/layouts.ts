import { FIELD_LAYOUTS } from "./field-layouts";
import type { Layouts } from "./layout";
import { LENDING_LAYOUTS } from "./lending-layouts";
import { OFFICE_LAYOUTS } from "./office-layouts";
import { REPORT_LAYOUTS } from "./report-layouts";

/** Every paged list has an entry here; a test holds that. */
export const LAYOUTS: Layouts = {
  ...LENDING_LAYOUTS,
  ...FIELD_LAYOUTS,
  ...OFFICE_LAYOUTS,
  ...REPORT_LAYOUTS,
};
