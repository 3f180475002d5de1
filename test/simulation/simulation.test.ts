// Concurrent users do mixed things, and each night the books are compared with a model.
// The seed fixes what is tried, though not how the database interleaves it.
import { afterAll, expect, test, vi } from "vitest";
import { Dice } from "@/cli/demo/dice";
import { balanceOf } from "@/lib/ledger/balances";
import { keepSums } from "@/lib/treasury/periods/keep-sums";
import { switchOn } from "../passbooks";
import { createWorld, expectBooksToAgree, travelTo } from "../world";
import bookDeeds, { expectClosedMonthsToHold, expectStatementsToHold } from "./books";
import lendingDeeds, { lend } from "./lending-deeds";
import { dayAfter, kobo, Model } from "./model";
import savingsDeeds from "./savings-deeds";
import type { Deed, Stage } from "./stage";

const IS_LONG = import.meta.env.MODE === "long";
const SEED = Number(process.env.SEED ?? (IS_LONG ? Date.now() % 1e9 : 7));
const OPERATIONS = Number(process.env.OPERATIONS ?? (IS_LONG ? 20_000 : 1200));
const [USERS, TURNS_A_DAY] = [6, 10];
const DEEDS: Record<string, [Deed, number]> = { ...lendingDeeds, ...savingsDeeds, ...bookDeeds };

async function expectModelToHold({ world, model, today }: Stage, newest: number) {
  for (const loan of model.loans.slice(-newest)) {
    expect(await world.auditor.get(`/loans/${loan.id}`), `loan ${loan.id} on ${today}`).toMatchObject(
      model.loanOn(loan, today),
    );
    const { balance } = await world.auditor.get(`/members/${loan.memberId}/savings`);
    const { shares } = await world.auditor.get(`/members/${loan.memberId}/shares`);
    expect({ saved: kobo(balance), shares }, `member ${loan.memberId} on ${today}`).toEqual(
      model.holdingsOf(loan.memberId),
    );
  }
  for (const { id } of [world.officer, world.teammate, world.supervisor, world.admin]) {
    expect(Number(await balanceOf(world.db, "STAFF_CASH", id)), `cash on ${today}`).toBe(model.cashOf(id));
  }
  expect((await world.auditor.get("/repayments/totals")).count).toBe(model.standing().length);
}

afterAll(() => void vi.useRealTimers());

test(`${OPERATIONS} mixed operations agree with the model, with SEED=${SEED}`, { timeout: 0 }, async () => {
  process.stdout.write(`Simulating with SEED=${SEED}\n`);
  const world = await createWorld();
  await switchOn(world);
  const unionIds = [world.union.id, (await world.newUnion()).id, (await world.newUnion()).id];
  const stage: Stage = { world, model: new Model(), dice: new Dice(SEED), today: "2026-02-20", unionIds };
  const lottery = Object.entries(DEEDS).flatMap(([name, [, weight]]) => Array<string>(weight).fill(name));
  const accepted = Object.fromEntries(Object.keys(DEEDS).map((name) => [name, 0]));

  travelTo(stage.today);
  for (let count = 0; count < 8; count += 1) await lend(stage);
  for (let done = 0; done < OPERATIONS; done += USERS * TURNS_A_DAY) {
    travelTo((stage.today = dayAfter(stage.today)));
    // `verify` works these sums out again at the end, so it finds any change that they missed.
    await keepSums();
    const users = Array.from({ length: USERS }, () => ({
      ...stage,
      dice: new Dice(stage.dice.between(0, 1e9)),
    }));
    await Promise.all(
      users.map(async (user) => {
        for (let turn = 0; turn < TURNS_A_DAY; turn += 1) {
          const name = user.dice.pick(lottery);
          if (await DEEDS[name]![0](user)) accepted[name]! += 1;
          if (IS_LONG || turn === 0) await expectStatementsToHold(user);
        }
      }),
    );
    await expectModelToHold(stage, 12);
  }

  await expectModelToHold(stage, Infinity);
  await expectClosedMonthsToHold(stage);
  await expectBooksToAgree();
  process.stdout.write(`Accepted: ${JSON.stringify(accepted)}\n`);
  expect(Object.entries(accepted).filter(([, count]) => count === 0)).toEqual([]);
});
