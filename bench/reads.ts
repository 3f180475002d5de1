import { nth } from "@/cli/demo/dice";
import type { Book } from "./book";
import type { User } from "./http";
import { medianMs, report } from "./measure";

const SEARCHES = [
  "ade ola",
  "okafor",
  "ngozi eze",
  "0803 12",
  "MEM004",
  "bello aisha",
  "blessing",
  "nobody here",
];

export async function measureMe({ officer }: Book): Promise<number> {
  // Warmed first: a slow baseline would flatter every ratio.
  for (let turn = 0; turn < 1500; turn += 1) await officer.get("/me");
  return medianMs(() => officer.get("/me"), 2000);
}

export async function measureReads(book: Book, meMs: number, baselines: string): Promise<void> {
  const { admin, supervisor, officer } = book;
  async function read(
    name: string,
    user: User,
    paths: string[],
    atMost: number,
    ratio?: number,
  ): Promise<void> {
    const value = await medianMs((run) => user.fetch("GET", nth(paths, run)));
    const times = value / meMs;
    const verdict = ratio ? ` (${times <= ratio ? "meets" : "MISSES"} ${ratio})` : "";
    report({
      name,
      value,
      unit: "ms",
      atMost,
      beside: `${`${times.toFixed(1)} × /me${verdict}`.padEnd(26)}${baselines}`,
    });
  }

  for (const [role, user] of Object.entries({ officer, supervisor, admin })) {
    await read(`Loan list, first page, ${role}`, user, ["/api/v1/loans"], 35, 8);
    // The key after the 25 oldest loans is where the last page of the newest-first list starts.
    const { nextCursor } = await user.get<{ nextCursor: string }>("/loans?sort=loanNumber&limit=26");
    await read(`Loan list, last page, ${role}`, user, [`/api/v1/loans?cursor=${nextCursor}`], 35, 8);
    await read(`Repayment list, ${role}`, user, ["/api/v1/repayments"], 35, 8);
  }
  await read(
    "Member search, admin",
    admin,
    SEARCHES.map((q) => `/api/v1/members?q=${encodeURIComponent(q)}`),
    15,
    5,
  );
  await read("Due today, supervisor", supervisor, ["/api/v1/loans?due=today"], 30, 8);
  await read("Overdue, supervisor", supervisor, ["/api/v1/loans?due=overdue"], 30, 8);
  await read("Dashboard, whole page, supervisor", supervisor, ["/"], 120);
  await read("Portfolio report, supervisor", supervisor, ["/api/v1/reports/portfolio"], 100, 25);
}

async function officerPages({ officer }: Book): Promise<Record<string, string>> {
  const [loan] = (await officer.get<{ items: { id: string; memberId: string }[] }>("/loans?due=overdue"))
    .items;
  return {
    dashboard: "/",
    loans: "/loans",
    members: "/members",
    repayments: "/repayments",
    loan: `/loans/${loan?.id}`,
    member: `/members/${loan?.memberId}`,
  };
}

/** An officer's pages on this book, as a multiple of their time on one a tenth the size. */
export async function measureScaling(book: Book, small: Book): Promise<void> {
  const [pages, smallPages] = [await officerPages(book), await officerPages(small)];
  const time = ({ officer }: Book, path = ""): Promise<number> =>
    medianMs(() => officer.fetch("GET", path), 100);
  for (const [name, path] of Object.entries(pages)) {
    const [smallMs, ms] = [await time(small, smallPages[name]), await time(book, path)];
    report({
      name: `Officer's ${name} page, against a tenth`,
      value: ms / smallMs,
      unit: "×",
      atMost: 1.5,
      beside: `${ms.toFixed(1)} ms and ${smallMs.toFixed(1)} ms`,
    });
  }
}
