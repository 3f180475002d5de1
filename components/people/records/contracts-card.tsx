import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { listContracts } from "@/lib/people/records/feature";
import type { UserView } from "@/lib/people/staff/view";
import { getViewer, load } from "@/lib/server/page";
import { AddContract, RemoveContract } from "./contract-dialogs";

const BADGES = {
  UPCOMING: <Badge tone="info">Starts later</Badge>,
  CURRENT: <Badge tone="good">Current</Badge>,
  EARLIER: <Badge>Earlier</Badge>,
};

export async function ContractsCard({ user }: { user: UserView }): Promise<ReactNode> {
  const { actor, can, format } = await getViewer();
  const { items } = await load(listContracts, { id: user.id });
  const manages = can("contract.manage");
  return (
    <Card
      flush
      title="Contract"
      description={`Only ${user.id === actor.id ? "you" : user.firstName} and admins can read it.`}
      action={manages && <AddContract staffId={user.id} name={user.name} />}
    >
      {items.length === 0 ? (
        <p className="p-4 text-muted md:px-5">No contract has been added.</p>
      ) : (
        <ul className="divide-y">
          {items.map((contract) => (
            <li key={contract.id} className="flex items-center gap-2 px-4 py-2.5 md:px-5">
              <a href={`/api/v1/contracts/${contract.id}/file`} target="_blank" className="mr-auto min-w-0">
                <span className="block font-medium wrap-anywhere text-accent underline decoration-accent/35 underline-offset-3">
                  {contract.fileName}
                </span>
                <span className="block text-[13px] text-muted tabular-nums">
                  From {format.day(contract.startsOn)}
                </span>
              </a>
              {BADGES[contract.status]}
              {manages && <RemoveContract contract={contract} />}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
