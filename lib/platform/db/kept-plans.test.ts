import { beforeAll, expect, test } from "vitest";
import { unsafeUnscoped, type Tx } from "@/lib/platform/db";
import { withConnection } from "@/lib/platform/db/connection";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import { transactAs } from "@/lib/platform/operations/context";
import type { Client } from "@/test/client";
import { createWorld, type World } from "@/test/world";

let w: World;
let loan: any;
beforeAll(async () => {
  w = await createWorld();
  loan = await w.activeLoan();
});

const as = <Result>(who: Client, work: (tx: Tx) => Promise<Result>) =>
  transactAs({ identity: { userId: who.id }, origin: NO_ORIGIN }, ({ tx }) => work(tx));
const read = async (tx: Tx) =>
  (await tx.$queryRaw<unknown[]>`/* prepared */ SELECT id FROM "Loan" WHERE id = ${loan.id}::uuid`).length;

test("statements are planned once inside the work that asks for it, up to a limit", async () => {
  // A copy of its own, because other test files in this process may have filled the app's.
  const path = "./kept-plans?unused";
  const { keepingPlans, withKeptPlans } = await import(path);
  await withConnection(async (connection) => {
    const tx = {};
    const send = keepingPlans(
      (statement: any) => connection.query(statement),
      () => tx,
    );
    const modeOf = async (number: number) =>
      (await send({ text: `SELECT current_setting($1) AS mode, ${number}`, values: ["plan_cache_mode"] }))
        .rows[0].mode;
    await connection.query("BEGIN");
    await withKeptPlans(tx, async () => {
      for (let number = 0; number < 150; number += 1) await modeOf(number);
      expect([await modeOf(150), await modeOf(0)]).toEqual(["auto", "force_generic_plan"]);
    });
    expect(await modeOf(0)).toBe("auto");
    const { rows } = await connection.query(
      "SELECT count(*)::int AS kept, sum(generic_plans)::int AS reused, sum(custom_plans)::int AS planned FROM pg_prepared_statements",
    );
    expect(rows).toEqual([{ kept: 150, reused: 151, planned: 0 }]);
  });
});

test("a plan that was made for one reader, or for none, shows the next only their own rows", async () => {
  async function kept(tx: Tx) {
    await tx.$executeRaw`SET LOCAL plan_cache_mode = force_generic_plan`;
    return read(tx);
  }
  for (const [who, count] of [
    [w.admin, 1],
    [w.otherOfficer, 0],
    [w.officer, 1],
    [w.teammate, 0],
  ] as const)
    expect(await as(who, kept)).toBe(count);
  const both = await as(w.otherOfficer, async (tx) => [
    await unsafeUnscoped(tx, () => kept(tx)),
    await kept(tx),
  ]);
  expect(both).toEqual([1, 0]);
});

test("row-level security is back for the very next statement, even after unscoped work has thrown", async () => {
  await as(w.otherOfficer, async (tx) => {
    await expect(unsafeUnscoped(tx, () => Promise.reject(new Error("Refused")))).rejects.toThrow("Refused");
    expect(await read(tx)).toBe(0);
    expect(await unsafeUnscoped(tx, () => tx.loan.count())).toBe(1);
    expect(await tx.loan.count()).toBe(0);
  });
});
