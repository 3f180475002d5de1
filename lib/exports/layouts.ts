import type { Layouts } from "./layout";
import { LENDING_LAYOUTS } from "./lending-layouts";
import { REPORT_LAYOUTS } from "./report-layouts";

/** Every paged list has an entry here; a test holds that. */
export const LAYOUTS: Layouts = { ...LENDING_LAYOUTS, ...REPORT_LAYOUTS };
