/** The look of every input. Text is 16px on a phone, or the browser zooms in on focus. */
export const CONTROL =
  "border-edge bg-surface placeholder:text-muted aria-invalid:border-bad block min-h-11 w-full min-w-0 rounded-lg border px-3 text-base focus-visible:-outline-offset-1 md:min-h-9 md:text-sm";

export const CHECKBOX = "accent-accent size-5 shrink-0 cursor-pointer md:size-4";

export const OPTION =
  "data-[selected=true]:bg-sunken flex min-h-11 cursor-pointer items-center justify-between gap-3 rounded-md px-2.5 py-1.5 md:min-h-9";
