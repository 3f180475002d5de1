import type { ReactNode } from "react";
import { ReadOnly } from "@/components/form/read-only";
import { TabLayout } from "@/components/shell/section-tabs";
import { getViewer } from "@/lib/server/page";

export default async function SettingsLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { can } = await getViewer();
  return (
    <TabLayout>
      <ReadOnly when={!can("settings.manage")}>{children}</ReadOnly>
    </TabLayout>
  );
}
