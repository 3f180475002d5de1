// A safeguard is declared once, and listed under `safeguards` in its feature.ts. The operations that trip it, the
// exceptions report, the settings page and the table in docs/reference/safeguards.md all take their words from here.
import type { Sql } from "@/lib/platform/db";
import type { Context } from "@/lib/platform/operations";

export interface Safeguard {
  /** Stored with each sign, and the key of its table in the exceptions report, so it never changes. */
  key: string;
  /** A few words, for a heading. */
  title: string;
  /** What is always shown. */
  watches: string;
  /** Why that matters, for whoever reads the sign. */
  why: string;
  /** What is refused while the company has safeguards on. With none, it is only ever shown. */
  stop?: {
    rule: string;
    /** Ends the refusal: what to do instead. */
    wayForward: string;
    /** The input field at fault, which makes the refusal a 422. */
    field?: string;
  };
  /**
   * For a state that ends by itself, such as a shortage that is repaid: a query for its cases today, in every scope.
   * Its columns are id (a lasting uuid), staffId, what, amountKobo, label, href, loanId, memberId and createdAt.
   */
  standing?: (context: Context) => Sql | Promise<Sql>;
}

/** Ends the warning that comes with a sign. */
export const IS_SHOWN = " This is shown in the exceptions report.";

/** The record that a sign or a request is about. It is in the scope of its loan, else its member, else its author. */
export interface Subject {
  label: string;
  loanId?: string | null;
  memberId?: string | null;
  /** Needed when it is neither a loan's nor a member's. */
  href?: string;
  /** Who holds the loan or the member. */
  officerId?: string;
}

export function hrefOf({ href, loanId, memberId }: Omit<Subject, "label">): string {
  if (href) return href;
  if (loanId) return `/loans/${loanId}`;
  return memberId ? `/members/${memberId}` : "/requests";
}

declare module "@/lib/platform/features/feature" {
  interface Declarations {
    safeguards: Safeguard;
  }
}
