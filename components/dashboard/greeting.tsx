import type { ReactNode } from "react";
import { PageHeader } from "@/components/ui/page-header";
import { getViewer } from "@/lib/api/page";
import { inWords } from "@/lib/company/format";
import { weekdayOf } from "@/lib/lending/days";

export async function Greeting({ children }: { children?: ReactNode }): Promise<ReactNode> {
  const { actor, format, today } = await getViewer();
  return (
    <PageHeader
      title={`Welcome, ${actor.name.split(" ")[0]}`}
      description={`${inWords(weekdayOf(today))}, ${format.day(today)}`}
    >
      {children}
    </PageHeader>
  );
}
