import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import type { Before } from "@/lib/oversight/reports/common/shape";
import { written, type Kind, type Value } from "@/lib/platform/text/worksheet";
import { getViewer } from "@/lib/server/page";

const COLOURS = { better: "text-good", worse: "text-bad", neither: "text-ink" };
const share = new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits: 1 });

/** Beyond this many times the earlier figure, a percentage says less than the amount does. */
const MOST_TIMES = 10;

/** How a headline figure has moved since the period before. The arrow says which way, and the colour whether that is good. */
export async function Change({
  kind,
  value,
  before,
}: {
  kind: Kind;
  value: Value;
  before: Before;
}): Promise<ReactNode> {
  const { format, today } = await getViewer();
  if (value === null || before.value === null) return null;
  const was = Number(before.value);
  const rise = Number(value) - was;
  const size = Math.abs(rise);
  const when = before.label.replace(new RegExp(`[ /]${today.slice(0, 4)}`, "g"), "");
  if (rise === 0) return <>Same as {when}</>;

  const isShare = was > 0 && size >= was / 1000 && size <= was * MOST_TIMES;
  const amount = written(format, kind, kind === "money" ? size.toFixed(2) : size);
  const Arrow = rise > 0 ? ArrowUp : ArrowDown;
  return (
    <span title={`${before.label}: ${written(format, kind, before.value)}`}>
      <span className={cn("font-medium whitespace-nowrap tabular-nums", COLOURS[before.change])}>
        <Arrow aria-hidden className="-mt-0.5 mr-0.5 inline size-3" />
        <span className="sr-only">{rise > 0 ? "Up " : "Down "}</span>
        {kind === "percent" ? `${size.toFixed(2)} points` : isShare ? share.format(size / was) : amount}
        {before.change !== "neither" && <span className="sr-only">, which is {before.change},</span>}
      </span>{" "}
      vs {when}
    </span>
  );
}
