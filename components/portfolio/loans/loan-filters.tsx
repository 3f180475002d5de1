"use client";

import { lazy, Suspense, useRef, useState, type ReactNode } from "react";
import { LOAN_TYPES, MEMBERS, OFFICERS, SUPERVISORS, UNIONS } from "@/components/form/sources";
import { FilterChip, PickerFilter, SelectFilter } from "@/components/list/filters";
import { Toolbar } from "@/components/list/toolbar";
import { useListAddress } from "@/components/list/use-list-address";
import { Button } from "@/components/ui/button";
import { ProgressBar } from "@/components/ui/link";
import { useViewer } from "@/components/ui/viewer";
import { parseTypedAmount } from "@/lib/lending/money";
import { RUNNING, STATUS_NAMES } from "@/lib/lending/statuses";
import { LOAN_RANGES } from "./ranges";

// The list needs no form code until this opens.
const RangeDialog = lazy(() => import("./range-dialog"));

function RangeChip({ name, label, isAmount }: (typeof LOAN_RANGES)[number]): ReactNode {
  const { format } = useViewer();
  const { query } = useListAddress();
  const names = [`${name}From`, `${name}To`];
  const [from, to] = names.map((field) => {
    const text = query[field];
    if (!text || !isAmount) return text && format.day(text);
    const kobo = parseTypedAmount(text);
    return kobo === null ? null : format.money(kobo);
  });
  const isToPay = name === "due" && Boolean(query.dueUnpaid);
  const ends = from && to ? `${from} to ${to}` : from ? `from ${from}` : to && `up to ${to}`;
  return (
    <FilterChip names={isToPay ? [...names, "dueUnpaid"] : names}>
      {isToPay ? "To pay" : label} {ends}
    </FilterChip>
  );
}

function RangeButton(): ReactNode {
  const { query, change, isPending } = useListAddress();
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    setOpen(false);
    setTimeout(() => button.current?.focus());
  };
  return (
    <>
      {isPending && <ProgressBar />}
      <Button
        ref={button}
        aria-haspopup="dialog"
        className="font-normal md:px-2.5"
        onClick={() => setOpen(true)}
      >
        Dates and amounts
      </Button>
      <Suspense fallback={<ProgressBar />}>
        {isOpen && <RangeDialog query={query} onApply={change} onClose={close} />}
      </Suspense>
    </>
  );
}

export function LoanFilters(): ReactNode {
  const { can } = useViewer();
  const { query } = useListAddress();
  return (
    <Toolbar search="Borrower, phone or loan number" exports={{ path: "/loans" }}>
      <SelectFilter
        name="status"
        label="Status"
        any="Any status"
        options={[[RUNNING.join(), "Being repaid"], ...Object.entries(STATUS_NAMES)]}
      />
      <PickerFilter name="loanTypeId" label="Type" source={LOAN_TYPES} />
      <PickerFilter name="unionId" label="Union" source={UNIONS} />
      {can("user.view") && <PickerFilter name="officerId" label="Officer" source={OFFICERS} />}
      <RangeButton />
      {query.supervisorId && <PickerFilter name="supervisorId" label="Team" source={SUPERVISORS} />}
      {query.memberId && <PickerFilter name="memberId" label="Member" source={MEMBERS} />}
      <FilterChip names={["overdueMoreThan"]}>Over {query.overdueMoreThan} days late</FilterChip>
      <FilterChip names={["overdueAtMost"]}>
        {query.overdueAtMost === "0" ? "Not overdue" : `Up to ${query.overdueAtMost} days late`}
      </FilterChip>
      <FilterChip names={["rescheduled"]}>Rescheduled</FilterChip>
      {LOAN_RANGES.map((range) => (
        <RangeChip key={range.name} {...range} />
      ))}
      <FilterChip names={["sentBack"]}>Sent back</FilterChip>
    </Toolbar>
  );
}
