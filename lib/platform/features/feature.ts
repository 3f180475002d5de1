// A feature's `feature.ts` exports its operations by name, and declares all else that it adds as its default export.
// A lower layer reads those declarations with `declared`, and so acts for features that it may not import.
import type { Job } from "@/lib/platform/jobs/runner";
import type { Operation } from "@/lib/platform/operations/define";
import type { ListExport } from "./export-layout";

/** For the audit log, only where its general rule would read badly. */
export interface AuditWording {
  /** The `noun` of `noun.pastVerb`, as in "an email". */
  nouns?: Record<string, string>;
  actions?: Record<string, string>;
  /** The keys of a row's `before` and `after`. */
  fields?: Record<string, string>;
}

/** What can be declared. A layer that offers a hook adds it here with `declare module`, as lib/ledger/verify.ts does. */
export interface Declarations {
  exports: ListExport;
  audit: AuditWording;
  jobs: Job;
}

export type Feature = { [Key in keyof Declarations]?: Declarations[Key] | Declarations[Key][] };

let installed: { features: Feature[]; operations: Operation[] } | undefined;

/** Called once, by lib/server/registry.ts. */
export function install(features: Feature[], operations: Operation[]): void {
  installed = { features, operations };
}

/** With no features, a reversal would silently skip its hooks, so that is an error. */
function requireInstalled(): NonNullable<typeof installed> {
  if (!installed) throw new Error("No features are installed. Import lib/server/registry first.");
  return installed;
}

export function declared<Key extends keyof Declarations>(key: Key): Declarations[Key][] {
  return requireInstalled().features.flatMap((feature) => feature[key] ?? []) as Declarations[Key][];
}

export function installedOperations(): Operation[] {
  return requireInstalled().operations;
}
