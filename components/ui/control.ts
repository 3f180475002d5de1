/** The look of every input. Text is 16px on a phone, or the browser zooms in on focus. */
export const CONTROL =
  "border-edge bg-surface placeholder:text-muted aria-invalid:border-bad block min-h-11 w-full min-w-0 rounded-lg border px-3 text-base focus-visible:-outline-offset-1 md:min-h-9 md:text-sm text-ellipsis [&:is(select)]:pr-8";

export const CHECKBOX = "accent-accent size-5 shrink-0 cursor-pointer md:size-4";

export const OPTION =
  "data-[selected=true]:bg-sunken flex min-h-11 cursor-pointer items-center justify-between gap-3 rounded-md px-2.5 py-1.5 md:min-h-9";

export const MENU_PANEL =
  "z-50 max-w-72 min-w-52 overflow-y-auto rounded-xl border bg-surface p-1.5 shadow-float outline-none";

export const MENU_ITEM =
  "data-highlighted:bg-sunken flex min-h-11 cursor-pointer items-center gap-2.5 rounded-md px-2.5 outline-none md:min-h-8 [&_svg]:text-muted [&_svg]:size-4 [&_svg]:shrink-0";
