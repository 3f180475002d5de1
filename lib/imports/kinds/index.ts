import type { SheetKind } from "../views";
import type { Importer } from "./importer";
import { loans } from "./loans";
import { members } from "./members";
import { repayments } from "./repayments";
import { unions } from "./unions";

export const IMPORTERS = { unions, members, loans, repayments } as unknown as Record<SheetKind, Importer>;
