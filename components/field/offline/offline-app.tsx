"use client";

import { LogOut, RefreshCw, WifiOff } from "lucide-react";
import { usePathname, useSearchParams } from "next/navigation";
import { useEffect, type MouseEvent, type ReactNode } from "react";
import { Meeting } from "@/components/field/sheets/meeting";
import { Outbox } from "@/components/field/sheets/outbox";
import { Week } from "@/components/field/sheets/week";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { useViewer, ViewerProvider } from "@/components/ui/viewer";
import { isCorrectable } from "@/lib/field/offline/entries";
import type { Errand } from "@/lib/field/offline/errands";
import { loadPhone } from "@/lib/field/offline/phone";
import { keepInSync } from "@/lib/field/offline/sync";
import { hasSignOutMark } from "@/lib/people/sign-in/sign-out-mark";
import { ConnectionStatus } from "./connection-status";
import { OfflineLoanForm, OfflineMemberForm, OfflineNoteForm, showHere } from "./offline-forms";
import { OfflineMember, OfflineMembers } from "./offline-members";
import { useOwnMembers } from "./use-own-members";
import { todayOf, usePhone } from "./use-phone";

const HOMES = ["/", "/sheets", "/offline"];
const SHOWN_HERE = /^\/(sheets(?!\/recorded)|members|loans\/new|offline)/;

function reconnect(): void {
  if (window.location.pathname === "/offline") window.location.assign("/");
  else window.location.reload();
}

/** Links between these screens stay inside this page, so that they never wait for a signal. */
function followHere(event: MouseEvent): void {
  const href = (event.target as Element).closest("a")?.getAttribute("href");
  if (!href || !SHOWN_HERE.test(href)) return;
  event.preventDefault();
  showHere(href);
}

function NeedsSignal({ hasSheets }: { hasSheets: boolean }): ReactNode {
  const action = hasSheets && (
    <ButtonLink href="/sheets" variant="primary">
      Open your sheets
    </ButtonLink>
  );
  return (
    <EmptyState as="h1" icon={WifiOff} title="This page needs a connection" action={action}>
      {hasSheets ? "Your sheets and your members work without one." : "Check your signal, then reconnect."}
    </EmptyState>
  );
}

const TRY_SERVER_MS = 5000;

function SignedOut(): ReactNode {
  // The sign-in page ends the session on the server too. A phone says that it is online before its signal works.
  useEffect(() => {
    const tryServer = async (): Promise<void> => {
      const reply = navigator.onLine ? await fetch("/api/health").catch(() => null) : null;
      if (reply?.ok) reconnect();
    };
    const timer = setInterval(tryServer, TRY_SERVER_MS);
    window.addEventListener("online", tryServer);
    return () => {
      clearInterval(timer);
      window.removeEventListener("online", tryServer);
    };
  }, []);
  return (
    <EmptyState as="h1" icon={LogOut} title="You are signed out">
      Signing in needs a connection.
    </EmptyState>
  );
}

function Correction({ errand }: { errand: Errand }): ReactNode {
  if (errand.kind === "createMember") return <OfflineMemberForm errand={errand} />;
  if (errand.kind === "createLoan") return <OfflineLoanForm errand={errand} />;
  return <OfflineNoteForm errand={errand} loanId={String(errand.input.loanId)} />;
}

function Screen(): ReactNode {
  const pathname = usePathname();
  const query = Object.fromEntries(useSearchParams());
  const { sheets, errands } = usePhone();
  const { name, format } = useViewer();
  const member = useOwnMembers().find(({ id }) => pathname === `/members/${id}`);
  const sheet = sheets.find(({ unionId }) => pathname === `/sheets/${unionId}`);
  const errand = errands.find((each) => each.id === query.correct && isCorrectable(each));
  const [asOf] = sheets.map((kept) => kept.asOf).sort();
  const tabs = ["Sheets", "Members"].map((label) => ({
    label,
    href: `/${label.toLowerCase()}`,
    current: (label === "Members") === (pathname === "/members"),
  }));

  if (sheet) return <Meeting key={sheet.unionId} sheet={sheet} />;
  if (member) return <OfflineMember member={member} />;
  if (errand) return <Correction key={errand.id} errand={errand} />;
  if (query.note) return <OfflineNoteForm loanId={query.note} />;
  if (asOf && pathname === "/members/new") return <OfflineMemberForm unionId={query.unionId} />;
  if (asOf && pathname === "/loans/new") return <OfflineLoanForm memberId={query.memberId} />;
  if (asOf && pathname === "/members") {
    return (
      <>
        <Tabs label="On this phone" tabs={tabs} />
        <OfflineMembers />
      </>
    );
  }
  if (!HOMES.includes(pathname)) return <NeedsSignal hasSheets={sheets.length > 0} />;
  return (
    <>
      {asOf && <Tabs label="On this phone" tabs={tabs} />}
      {asOf ? (
        <PageHeader title="Sheets" description={`${name} · saved ${format.moment(asOf)}`} />
      ) : (
        <NeedsSignal hasSheets={false} />
      )}
      <Outbox />
      {asOf && <Week sheets={sheets} />}
    </>
  );
}

/** Stands in for any page that cannot be reached. Its HTML holds no data: all that it shows comes from the phone. */
export function OfflineApp({ brand, signOut }: { brand: ReactNode; signOut: ReactNode }): ReactNode {
  const { owner, isLoaded } = usePhone();
  useEffect(() => {
    const stop = new AbortController();
    void loadPhone().then(() => keepInSync(stop.signal));
    return () => stop.abort();
  }, []);
  const frame = (status: ReactNode, content: ReactNode): ReactNode => (
    <div onClickCapture={followHere} className="[--dock:0px]">
      <header className="border-b bg-surface print:hidden">
        <div className="mx-auto flex h-14 max-w-5xl items-center justify-between gap-3 pr-2 pl-4">
          {brand}
          <Button variant="ghost" onClick={reconnect}>
            <RefreshCw /> Reconnect
          </Button>
        </div>
        {status}
      </header>
      <main className="mx-auto grid max-w-5xl grid-cols-1 gap-5 px-4 py-5 print:p-0">{content}</main>
      {owner && <footer className="pb-4 text-center print:hidden">{signOut}</footer>}
    </div>
  );
  if (!owner)
    return frame(
      null,
      isLoaded && (hasSignOutMark(document.cookie) ? <SignedOut /> : <NeedsSignal hasSheets={false} />),
    );
  return (
    <ViewerProvider viewer={{ ...owner, today: todayOf(owner).today, adminSelfApproval: false }}>
      {frame(<ConnectionStatus />, <Screen />)}
    </ViewerProvider>
  );
}
