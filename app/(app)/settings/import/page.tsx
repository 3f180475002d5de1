import type { ReactNode } from "react";
import { BackupImport } from "@/components/office/imports/backup-import";
import { KINDS } from "@/components/office/imports/kinds";
import { PastImports } from "@/components/office/imports/past-imports";
import { SheetImport } from "@/components/office/imports/sheet-import";
import { Tabs } from "@/components/ui/tabs";
import { KIND_SWITCHES, type ImportKind } from "@/lib/office/imports/common/views";
import { listImports } from "@/lib/office/imports/feature";
import { isOn } from "@/lib/policy/switches";
import { getViewer, load, type PageProps } from "@/lib/server/page";

export const metadata = { title: "Import" };

export default async function ImportPage({ searchParams }: PageProps<object>): Promise<ReactNode> {
  const [{ can, company, format }, past, asked] = await Promise.all([
    getViewer(),
    load(listImports, {}),
    searchParams,
  ]);
  if (!can("import.run")) return <PastImports page={past} format={format} />;
  const kinds = (Object.keys(KINDS) as ImportKind[]).filter((key) => isOn(company, KIND_SWITCHES[key]));
  const kind = kinds.find((key) => key === asked.kind) ?? "unions";
  const tabs = kinds.map((key, index) => ({
    href: `/settings/import?kind=${key}`,
    label: key === "old-system" ? KINDS[key].title : `${index + 1}. ${KINDS[key].title}`,
    current: key === kind,
  }));
  return (
    <>
      <div className="grid grid-cols-1 gap-3 border-t pt-5">
        <p className="text-muted">
          Bring in spreadsheets in this order, or everything at once from the old system.
        </p>
        <Tabs label="What to import" tabs={tabs} />
      </div>
      {kind === "old-system" ? <BackupImport /> : <SheetImport key={kind} kind={kind} />}
      {past.items.length > 0 && <PastImports page={past} format={format} mayUndo />}
    </>
  );
}
