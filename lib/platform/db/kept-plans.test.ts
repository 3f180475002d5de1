import { beforeAll, expect, test } from "vitest";
import { unsafeUnscoped, withKeptPlans, type Tx } from "@/lib/platform/db";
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
  (await tx.$queryRaw<unknown[]>`SELECT id AS kept FROM "Loan" WHERE id = ${loan.id}::uuid`).length;

test("a statement is planned once, and only inside the work that asks for it", async () => {
  await as(w.officer, async (tx) => {
    await withKeptPlans(tx, async () => [await read(tx), await read(tx)]);
    expect(await tx.$queryRaw`SELECT current_setting(${"plan_cache_mode"}) AS mode`).toEqual([
      { mode: "auto" },
    ]);
    expect(
      await tx.$queryRaw`SELECT generic_plans, custom_plans FROM pg_prepared_statements WHERE statement LIKE 'SELECT id AS kept%'`,
    ).toEqual([{ generic_plans: 2n, custom_plans: 0n }]);
  });
});

test("a plan that was made for one reader, or for none, shows the next only their own rows", async () => {
  const kept = (tx: Tx) => withKeptPlans(tx, () => read(tx));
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
