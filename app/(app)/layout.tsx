import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { ColumnChoicesProvider } from "@/components/list/column-choices";
import { columnCookieName, decodeChoices } from "@/components/list/column-cookie";
import { AppShell } from "@/components/shell/app-shell";
import { getViewer } from "@/lib/server/page";

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const cookieName = columnCookieName((await getViewer()).actor.id);
  const choices = decodeChoices((await cookies()).get(cookieName)?.value);
  return (
    <AppShell>
      <ColumnChoicesProvider key={cookieName} cookieName={cookieName} initial={choices}>
        {children}
      </ColumnChoicesProvider>
    </AppShell>
  );
}
