"use client";

import { Command } from "cmdk";
import { useRouter } from "next/navigation";
import { Dialog } from "radix-ui";
import { useState, type ReactNode } from "react";
import { OPTION } from "@/components/ui/control";
import { useApi } from "@/components/ui/use-api";
import { useViewer } from "@/components/ui/viewer";
import { STATUS_NAMES } from "@/lib/lending/statuses";
import { withQuery } from "@/lib/platform/http/address";
import type { Formatter } from "@/lib/platform/text/format";
import { ROLE_NAMES } from "@/lib/policy/roles";
import type { Output } from "@/lib/server/registry";

type Hit = [href: string, label: string, detail: string | null];

function groupsOf(
  { members, loans, unions, references, staff, pages }: Output<"searchEverything">,
  { day, money }: Formatter,
): [heading: string, hits: Hit[]][] {
  const groups: [string, Hit[]][] = [
    [
      "Members",
      members.map((member) => [`/members/${member.id}`, member.name, `${member.code} · ${member.unionName}`]),
    ],
    [
      "Loans",
      loans.map((loan) => [
        `/loans/${loan.id}`,
        loan.borrowerName,
        `${loan.loanNumber} · ${STATUS_NAMES[loan.status]}`,
      ]),
    ],
    ["Unions", unions.map((union) => [`/unions/${union.id}`, union.name, union.location])],
    ["Staff", staff.map(({ href, name, role }) => [href, name, ROLE_NAMES[role]])],
    [
      "Receipts and references",
      references.map(({ href, label, amount, on }) => [href, label, `${money(amount)} · ${day(on)}`]),
    ],
    ["Pages", pages.map(({ href, label, place }) => [href, label, place === label ? null : place])],
  ];
  return groups.filter(([, hits]) => hits.length > 0);
}

export function SearchPalette({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const [q, setQ] = useState("");
  const { result, isLoading } = useApi<Output<"searchEverything">>(
    q.trim() ? withQuery("/search", { q }) : null,
  );
  const { format } = useViewer();
  const groups = result?.ok ? groupsOf(result.data, format) : [];
  const go = (href: string): void => {
    onClose();
    router.push(href);
  };

  let status = "Type a name, a page, a phone, a reference, or a member, loan or receipt number.";
  if (isLoading) status = "Searching…";
  else if (result) status = result.ok ? "Nothing matches." : result.error.message;

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-40 bg-black/50" />
        <Dialog.Content
          aria-describedby={undefined}
          className="fixed inset-x-3 top-3 z-50 mx-auto max-w-xl overflow-hidden rounded-xl border bg-surface shadow-float md:top-24"
        >
          <Dialog.Title className="sr-only">Search</Dialog.Title>
          <Command shouldFilter={false} label="Search">
            <Command.Input
              value={q}
              onValueChange={setQ}
              maxLength={200}
              placeholder="Search members, loans, receipts, pages…"
              className="h-13 w-full border-b px-4 text-base outline-none placeholder:text-muted"
            />
            <Command.List className="max-h-[60dvh] overflow-y-auto">
              {groups.map(([heading, hits]) => (
                <Command.Group
                  key={heading}
                  className="p-1.5"
                  heading={
                    <span className="block px-2.5 py-1 text-xs font-medium text-muted">{heading}</span>
                  }
                >
                  {hits.map(([href, label, detail], index) => (
                    <Command.Item
                      key={`${href} ${index}`}
                      value={`${heading} ${href} ${index}`}
                      onSelect={() => go(href)}
                      className={OPTION}
                    >
                      <span className="truncate font-medium">{label}</span>
                      <span className="truncate text-xs text-muted">{detail}</span>
                    </Command.Item>
                  ))}
                </Command.Group>
              ))}
            </Command.List>
            {groups.length === 0 && (
              <p role="status" className="px-4 py-8 text-center text-muted">
                {status}
              </p>
            )}
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
