import { LoaderCircle } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { cn } from "./cn";
import { Link } from "./link";

const VARIANTS = {
  primary: "bg-accent text-on-accent shadow-card hover:brightness-110",
  secondary: "border-edge/45 bg-surface shadow-card hover:bg-sunken border",
  ghost: "text-muted hover:bg-sunken hover:text-ink",
  danger: "bg-bad text-surface shadow-card hover:brightness-110",
};

export type Variant = keyof typeof VARIANTS;

export function buttonClass(variant: Variant = "secondary", className?: string): string {
  return cn(
    // `as-button` has no style. It tells messages to keep clear of a link that looks like a button.
    "as-button inline-flex min-h-11 min-w-11 shrink-0 items-center justify-center gap-1.5 rounded-lg px-3.5 font-medium whitespace-nowrap transition md:min-h-9 md:min-w-9",
    "disabled:opacity-55 [&_svg]:size-4 [&_svg]:shrink-0",
    VARIANTS[variant],
    className,
  );
}

export function Button({
  variant,
  busy,
  className,
  children,
  disabled,
  ...props
}: ComponentProps<"button"> & { variant?: Variant; busy?: boolean }): ReactNode {
  return (
    <button type="button" className={buttonClass(variant, className)} disabled={disabled || busy} {...props}>
      {busy && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant,
  className,
  ...props
}: ComponentProps<typeof Link> & { variant?: Variant }): ReactNode {
  return <Link className={buttonClass(variant, className)} {...props} />;
}
