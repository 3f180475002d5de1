"use client";

import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { Options } from "@/components/form/fields";
import { cn } from "@/components/ui/cn";
import { CONTROL } from "@/components/ui/control";
import { DayChooser } from "@/components/ui/day-chooser";
import { Link, ProgressBar } from "@/components/ui/link";
import { Picker, type Source } from "@/components/ui/picker";
import { useApi } from "@/components/ui/use-api";
import { useViewer } from "@/components/ui/viewer";
import { readTypedDay } from "@/lib/platform/text/typed-day";
import { useListAddress } from "./use-list-address";

export const FILTER = cn(CONTROL, "border-edge/45 md:w-auto");

interface FilterProps {
  /** The query parameter. */
  name: string;
  label: string;
}

export function SelectFilter({
  name,
  label,
  any,
  options,
}: FilterProps & { any: string; options: Options }): ReactNode {
  const { query, change, isPending } = useListAddress();
  const value = query[name] ?? "";
  return (
    <>
      {isPending && <ProgressBar />}
      <select
        aria-label={label}
        value={value}
        onChange={(event) => change({ [name]: event.target.value })}
        className={FILTER}
      >
        <option value="">{any}</option>
        {options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </>
  );
}

export function DateFilter({ name, label }: FilterProps): ReactNode {
  const { query, change } = useListAddress();
  const { today } = useViewer();
  // The list ignores an address whose date is mistyped, so the box stays empty too.
  const { day } = readTypedDay(query[name] ?? "", today);
  return (
    <div className="flex items-baseline gap-2 text-[13px] text-muted">
      <span aria-hidden className="max-md:w-10">
        {label}
      </span>
      <DayChooser
        aria-label={label}
        value={day && day === query[name] ? day : ""}
        onChoose={(day) => change({ [name]: day })}
        onClear={() => change({ [name]: null })}
        className="max-md:flex-1"
      />
    </div>
  );
}

/** A filter that is in force and has no control of its own. Following it removes the filter. */
export function FilterChip({ names, children }: { names: string[]; children: ReactNode }): ReactNode {
  const { query, hrefWith } = useListAddress();
  if (!names.some((name) => query[name])) return null;
  return (
    <Link
      href={hrefWith(Object.fromEntries(names.map((name) => [name, null])))}
      className="inline-flex min-h-11 items-center justify-between gap-1.5 rounded-lg bg-accent-soft px-3 font-medium text-accent md:min-h-9"
    >
      <span className="sr-only">Remove the filter: </span>
      {children} <X className="size-3.5" />
    </Link>
  );
}

export function PickerFilter<Item>({
  name,
  label,
  source,
}: FilterProps & { source: Source<Item> }): ReactNode {
  const { query, change } = useListAddress();
  const chosenId = query[name];
  const { result } = useApi<Item>(chosenId ? `${source.path}/${encodeURIComponent(chosenId)}` : null);
  if (chosenId)
    return (
      <FilterChip names={[name]}>
        {result?.ok ? `${label}: ${source.toChoice(result.data).label}` : label}
      </FilterChip>
    );
  return (
    <Picker
      aria-label={label}
      source={source}
      placeholder={label}
      onPick={(item) => change({ [name]: source.toChoice(item).id })}
      className="border-edge/45 md:w-auto"
    />
  );
}
