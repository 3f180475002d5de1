// Reports and dashboards: on a quiet day, after a team's busy day, and with twice the closed history.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { addDays, addMonths, startOfMonth, type Day } from "@/lib/lending/days";
import { namesIn, pathOf, permissionFor, REPORTS } from "@/lib/oversight/reports/common/catalogue";
import type { Book } from "./book";
import { doubleClosedHistory } from "./double-history";
import type { User } from "./http";
import { medianMs, report } from "./measure";

const MOST_TIMES_ME = 50;
const RUNS = 16;
const BUSY_DAY_PAYMENTS = 4000;

async function ask<Row extends object>(
  { databaseUrl }: Book,
  text: string,
  values: unknown[] = [],
): Promise<Row[]> {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  return client
    .query<Row>(text, values)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

/** Waits for the app's own jobs, for up to three minutes. */
async function waitUntil(book: Book, condition: string): Promise<void> {
  for (let turn = 0; turn < 360; turn += 1) {
    if ((await ask(book, `SELECT WHERE ${condition}`)).length > 0) return;
    await sleep(500);
  }
  console.log(`Gave up waiting until ${condition}`);
}

/** A book from an earlier release has no sums until the job has first run. */
export function waitForSums(book: Book): Promise<void> {
  return waitUntil(
    book,
    `(SELECT through FROM "SummedDays") IS NOT NULL AND NOT EXISTS (SELECT FROM "RestatedLoan")
      AND EXISTS (SELECT FROM "TodaySum") AND NOT EXISTS (SELECT FROM "ChangedCaseload")`,
  );
}

const todayOf = async ({ admin }: Book): Promise<Day> => (await admin.get<{ today: Day }>("/me")).today;

/** What the targets name. The demo has closed every month but the last, as a company in use would have. */
async function companyWide(book: Book): Promise<Record<string, string>> {
  const closedEnd = addDays(addMonths(startOfMonth(await todayOf(book)), -1), -1);
  return {
    Dashboard: "/api/v1/dashboard/company",
    "Dashboard, whole page": "/",
    "Twelve months": "/api/v1/reports/trend",
    Officers: "/api/v1/reports/officers",
    Exceptions: "/api/v1/reports/exceptions",
    Teams: "/api/v1/reports/system",
    "Ageing at a closed month's end": `/api/v1/reports/ageing?asOf=${closedEnd}`,
  };
}

const time = (user: User, path: string, runs = RUNS): Promise<number> =>
  medianMs(() => user.fetch("GET", path), runs);

export async function measureReports(book: Book, meMs: number): Promise<void> {
  const { admin, supervisor } = book;
  async function read(name: string, user: User, path: string): Promise<void> {
    const ms = await time(user, path);
    const beside = `${ms.toFixed(1)} ms; /me ${meMs.toFixed(1)} ms`;
    report({ name, value: ms / meMs, unit: "×/me", atMost: MOST_TIMES_ME, beside });
  }
  const named = await companyWide(book);
  for (const [name, path] of Object.entries(named)) await read(`${name}, admin`, admin, path);
  for (const name of namesIn(REPORTS)) {
    const path = `/api/v1${pathOf(name)}`;
    if (!Object.values(named).includes(path)) await read(`Report: ${name}, admin`, admin, path);
    if (permissionFor(name) === "report.team") await read(`Report: ${name}, supervisor`, supervisor, path);
  }
}

interface Meeting {
  unionId: string;
  officerId: string;
  rows: { loanId: string; amount: string }[];
}

/** Each of the team's running loans pays its oldest unpaid instalment, on its union's sheet. */
async function collectFromTeam(book: Book): Promise<number> {
  const meetings = await ask<Meeting>(
    book,
    `SELECT "unionId", "officerId", json_agg(json_build_object('loanId', id, 'amount', round(kobo / 100.0, 2)::text)) AS rows FROM (
      SELECT l.id, l."unionId", u.id AS "officerId",
        (SELECT min("outstandingKobo") FROM "Instalment" WHERE "loanId" = l.id AND "dueOn" = l."oldestDueOn" AND "outstandingKobo" > 0) AS kobo
      FROM "Loan" l JOIN "Union" n ON n.id = l."unionId" JOIN "User" u ON u.id = n."creditOfficerId" AND u.id = l."assignedOfficerId"
      WHERE l.status IN ('ACTIVE', 'DEFAULTED') AND u."supervisorId" = $1 LIMIT $2) loans WHERE kobo > 0 GROUP BY 1, 2`,
    [book.supervisor.id, BUSY_DAY_PAYMENTS],
  );
  const collectedOn = await todayOf(book);
  let posted = 0;
  for (const { unionId, officerId, rows } of meetings) {
    const sheet = { id: randomUUID(), collectedOn, rows: rows.map((row) => ({ id: randomUUID(), ...row })) };
    const officer = book.officers.find(({ id }) => id === officerId);
    const reply = await officer?.post<{ rows: { status: string }[] }>(
      `/unions/${unionId}/collections`,
      sheet,
    );
    posted += reply?.rows.filter(({ status }) => status === "POSTED").length ?? 0;
  }
  return posted;
}

export async function measureBusyDay(book: Book): Promise<void> {
  const paths = { "Supervisor's dashboard": "/api/v1/dashboard/team", "Supervisor's whole page": "/" };
  const quiet = [];
  for (const path of Object.values(paths)) quiet.push(await time(book.supervisor, path, 60));
  const payments = await collectFromTeam(book);
  // Over a real day the receipts would have gone out, and the sums been redone, as the payments came in.
  await ask(book, `UPDATE "Sms" SET status = 'SENT' WHERE status = 'QUEUED'`);
  await waitForSums(book);
  for (const [index, [name, path]] of Object.entries(paths).entries()) {
    const ms = await time(book.supervisor, path, 60);
    const quietMs = quiet[index] ?? Number.NaN;
    const beside = `${ms.toFixed(1)} ms after ${payments} payments, and ${quietMs.toFixed(1)} ms before`;
    report({ name: `${name}, busy against quiet`, value: ms / quietMs, unit: "×", atMost: 1.5, beside });
    report({ name: `${name}, on a busy day`, value: ms, unit: "ms", atMost: 120 });
  }
}

/** It leaves the book unfit for anything else. Runs differ by about a tenth, so that much counts as no slower. */
export async function measureLongerHistory(book: Book): Promise<void> {
  await waitForSums(book);
  const paths = Object.entries(await companyWide(book));
  const timeAll = async (): Promise<number[]> => {
    await ask(
      book,
      `VACUUM ANALYZE "Loan", "JournalDay", "JournalMonth", "JournalRunning", "DaySum", "MonthEndSum", "CashMovement", "BankEntry"`,
    );
    await ask(book, "CHECKPOINT");
    const times = [];
    for (const [, path] of paths) times.push(await time(book.admin, path, 32));
    return times;
  };
  const before = await timeAll();
  await ask(book, doubleClosedHistory());
  const after = await timeAll();
  for (const [index, [name]] of paths.entries()) {
    const ms = after[index] ?? Number.NaN;
    const onceMs = before[index] ?? Number.NaN;
    const beside = `${ms.toFixed(1)} ms, against ${onceMs.toFixed(1)} ms`;
    report({ name: `${name}, twice the history`, value: ms / onceMs, unit: "×", atMost: 1.1, beside });
  }
}
