import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { Dice, nth } from "@/cli/demo/dice";
import { dayIn } from "@/lib/lending/days";
import type { Book } from "./book";
import type { User } from "./http";
import { percentile, report, throughput, timeOf } from "./measure";

export const CLIENTS = 16;
const SECONDS = 15;
const SHEET_ROWS = 25;

export interface Desk {
  officer: User;
  loans: { id: string; unionId: string }[];
}

/** Loans that are up to date and bear no interest, so that ₦1 is plain principal on their next instalment. */
export async function findDesks({ databaseUrl, officers }: Book): Promise<Desk[]> {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  const { rows } = await client.query<{ id: string; unionId: string; officerId: string }>(`
    SELECT id, "unionId", "assignedOfficerId" AS "officerId" FROM "Loan" l
    WHERE status = 'ACTIVE' AND "annualRateMicros" = 0 AND "rescheduledOn" IS NULL AND "oldestDueOn" > current_date
      AND (SELECT "outstandingKobo" FROM "Instalment" WHERE "loanId" = l.id AND "dueOn" = l."oldestDueOn") > 100000`);
  await client.end();
  return officers
    .map((officer) => ({ officer, loans: rows.filter(({ officerId }) => officerId === officer.id) }))
    .filter(({ loans }) => loans.length > 0);
}

/** The rows that one repayment writes, as one prepared statement with no checks, policies or HTTP. */
const BARE_REPAYMENT = `
  WITH loan AS (
    UPDATE "Loan" SET "outstandingKobo" = "outstandingKobo" - 100, "paidKobo" = "paidKobo" + 100,
      "principalOutstandingKobo" = "principalOutstandingKobo" - 100 WHERE id = $2 RETURNING "oldestDueOn"
  ), instalment AS (
    UPDATE "Instalment" SET "paidKobo" = "paidKobo" + 100, "paidOnTimeKobo" = "paidOnTimeKobo" + 100,
      "outstandingKobo" = "outstandingKobo" - 100 WHERE "loanId" = $2 AND "dueOn" = (SELECT "oldestDueOn" FROM loan)
  ), event AS (
    INSERT INTO "LoanEvent" (id, "loanId", kind, "on", "amountKobo", method, account, "staffId", "enteredById", "receiptNumber")
    VALUES ($1, $2, 'REPAYMENT', $4, 100, 'CASH', 'STAFF_CASH', $3, $3, app.next_number('RC', 8, 'receipt_number'))
  ), journal AS (
    INSERT INTO "JournalEntry" ("on", "postedOn", kind, debit, credit, "amountKobo", "staffId", "loanId", "sourceKind", "sourceId")
    VALUES ($4, $4, 'REPAYMENT', 'STAFF_CASH', 'LOANS', 100, $3, $2, 'LOAN', $1)
  )
  INSERT INTO "AuditEntry" ("actorId", action, "recordId", after) VALUES ($3, 'repayment.recorded', $1::text, '{"amount": "1.00"}')`;

const today = (): string => dayIn("Africa/Lagos", new Date());

/** Spreads the turns of all clients over all desks. */
export const deskFor = (desks: Desk[], client: number, turn: number): Desk =>
  nth(desks, client + turn * CLIENTS);

export async function measureBareSql({ databaseUrl }: Book, desks: Desk[]): Promise<number> {
  // Told the day, as a request is, so that the trigger for back-dated events leaves these payments alone too.
  const pool = new pg.Pool({
    connectionString: databaseUrl,
    max: CLIENTS,
    options: `-c app.today=${today()}`,
  });
  const [dice, on] = [new Dice(1), today()];
  const rate = await throughput(CLIENTS, 10, (client, turn) => {
    const { officer, loans } = deskFor(desks, client, turn);
    return pool.query({
      name: "repay",
      text: BARE_REPAYMENT,
      values: [randomUUID(), dice.pick(loans).id, officer.id, on],
    });
  });
  await pool.end();
  return rate;
}

export function repay({ officer, loans }: Desk, dice: Dice): Promise<unknown> {
  return officer.post("/repayments", {
    id: randomUUID(),
    loanId: dice.pick(loans).id,
    amount: "1",
    method: "CASH",
  });
}

/** A union has about 17 such loans, so a sheet of 25 rows pays some of them twice. */
export function sendSheet({ officer, loans }: Desk, dice: Dice): Promise<unknown> {
  const { unionId } = dice.pick(loans);
  const ofUnion = loans.filter((loan) => loan.unionId === unionId);
  const rows = Array.from({ length: SHEET_ROWS }, (_, index) => ({
    id: randomUUID(),
    loanId: nth(ofUnion, index).id,
    amount: "1",
  }));
  return officer.post(`/unions/${unionId}/collections`, { id: randomUUID(), collectedOn: today(), rows });
}

export async function measureWrites(desks: Desk[], bareRate: number, baselines: string): Promise<void> {
  const dice = new Dice(2);
  const write = (name: string, value: number, atLeast: number): void =>
    report({
      name,
      value,
      unit: "/s",
      atLeast,
      beside: `${`${Math.round((value / bareRate) * 100)}% of bare SQL`.padEnd(26)}${baselines}`,
    });
  write(
    "Single repayments, 16 clients",
    await throughput(CLIENTS, SECONDS, (client, turn) => repay(deskFor(desks, client, turn), dice)),
    Math.round(bareRate * 0.2),
  );
  const sheets = await throughput(CLIENTS, SECONDS, (client, turn) =>
    sendSheet(deskFor(desks, client, turn), dice),
  );
  write("Repayments in 25-row sheets, 16 clients", sheets * SHEET_ROWS, 1500);
}

/** After a warm-up, every officer at once, for 40 seconds, each pausing about that long between deeds. */
export async function measureCrowd(desks: Desk[], pauseSeconds: number): Promise<void> {
  const dice = new Dice(3);
  const deeds: ((desk: Desk) => Promise<unknown>)[] = [
    ({ officer }) => officer.fetch("GET", "/"),
    ({ officer }) => officer.fetch("GET", "/loans?due=today"),
    ({ officer, loans }) => officer.fetch("GET", `/loans/${dice.pick(loans).id}`),
    ({ officer }) => officer.get("/search?q=ade"),
    (desk) => repay(desk, dice),
    (desk) => sendSheet(desk, dice),
  ];
  // Several at once, so that every process of the app is warmed.
  await throughput(8, 15, (client, turn) => nth(deeds, turn)(deskFor(desks, client, turn)), 0);
  const samples: number[] = [];
  let errors = 0;
  const end = performance.now() + 40_000;
  await Promise.all(
    desks.map(async (desk) => {
      await sleep(dice.between(0, pauseSeconds * 1000));
      while (performance.now() < end) {
        samples.push(
          await timeOf(() =>
            dice
              .pick(deeds)(desk)
              .catch(() => (errors += 1)),
          ),
        );
        await sleep(dice.between(pauseSeconds * 500, pauseSeconds * 1500));
      }
    }),
  );
  report({
    name: `${desks.length} officers, every ${pauseSeconds} s, 95th percentile`,
    value: percentile(samples, 0.95),
    unit: "ms",
    atMost: 300,
    beside: `${samples.length} requests`,
  });
  report({
    name: `${desks.length} officers, every ${pauseSeconds} s, errors`,
    value: errors,
    unit: "",
    atMost: 0,
  });
}
