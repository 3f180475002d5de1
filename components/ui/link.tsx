"use client";

import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { createPortal } from "react-dom";
import { cn } from "./cn";

/** A thin bar along the top of the window, while a page is on its way. */
export function ProgressBar(): ReactNode {
  return createPortal(
    <div aria-hidden className="fixed top-0 left-0 z-60 h-0.5 animate-progress bg-accent" />,
    document.body,
  );
}

function Pending(): ReactNode {
  return useLinkStatus().pending && <ProgressBar />;
}

/** Never prefetches: officers pay for their data, and every page is fresh from the database. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} {...props}>
      {children}
      <Pending />
    </NextLink>
  );
}

export function TextLink({ className, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <Link
      className={cn(
        "relative font-medium text-accent underline decoration-accent/35 underline-offset-3 hover:decoration-accent",
        className,
      )}
      {...props}
    />
  );
}
