import { randomUUID } from "node:crypto";
import { beforeAll, describe, expect } from "vitest";
import type { Client, Reply } from "../client";
import { withPassbooks } from "../passbooks";
import { createWorld, hire, type LoanOptions } from "../world";

export const reason = "For the test";

async function createStage() {
  const world = await withPassbooks(await createWorld());
  /** With a name of their own, so that they are nobody's twin. */
  const member = (fields = {}) => world.newMember({ firstName: `Ada${randomUUID().slice(0, 8)}`, ...fields });
  const countOf = async (key: string) =>
    (await world.auditor.get("/reports/exceptions")).tables.find((table: any) => table.key === key).rowCount;

  // The whole report is slow to read, so a kind that it has been seen to count is counted in the table from then on.
  const reported = new Set<string>();
  const countStored = (safeguard: string) => world.db.sign.count({ where: { safeguard } });

  return {
    ...world,
    secondAdmin: await hire("ADMIN"),
    member,
    countOf,
    turn: (enabled: boolean) => world.db.company.updateMany({ data: { safeguardsEnabled: enabled } }),
    loan: async (status: "pendingLoan" | "approvedLoan" | "activeLoan", options: LoanOptions = {}) =>
      world[status]({ memberId: options.memberId ?? (await member()).id, ...options }),
    async holder(amount: string, fields = {}) {
      const saver = await member();
      return { ...saver, entry: await world.deposit(saver, amount, fields) };
    },
    /** Sends what a refusal offered, and has it approved. */
    async askAndApprove(error: any, asker: Client, approver: Client) {
      const { id } = await asker.post("/requests", { id: randomUUID(), ...error.request });
      return approver.post(`/requests/${id}/approve`);
    },
    /** The act succeeds, warns whoever did it, and adds one sign of this kind to the report. */
    async expectShown(key: string, act: () => Promise<Reply>) {
      const count = reported.has(key) ? countStored : countOf;
      const before = await count(key);
      const { status, body } = await act();
      expect(status, JSON.stringify(body)).toBeLessThan(300);
      expect(body.warnings.join(" ")).toContain("exceptions report");
      expect(await count(key)).toBe(before + 1);
      reported.add(key);
      return body;
    },
  };
}

export type Stage = Awaited<ReturnType<typeof createStage>>;

/** Expects the act to be shown while safeguards are off, and stopped while they are on. Returns the refusal, if any. */
type Guarded = (key: string, act: () => Promise<Reply>) => Promise<any>;

export const stage = {} as Stage;

export function openStage() {
  beforeAll(async () => void Object.assign(stage, await createStage()));
}

/** Runs the same cases with safeguards off, and then on. */
export function bothWays(cases: (guarded: Guarded, isOn: boolean) => void) {
  describe.each([false, true])("with safeguards on: %s", (isOn) => {
    beforeAll(async () => void (await stage.turn(isOn)));
    cases(async (key, act) => {
      if (!isOn) return void (await stage.expectShown(key, act));
      const { db } = stage;
      const written = async () => [await db.journalEntry.count(), await db.sign.count()];
      const before = await written();
      const { status, body } = await act();
      expect([403, 409, 422], JSON.stringify(body)).toContain(status);
      expect(["SAFEGUARD", "SECOND_PERSON_REQUIRED"], body.error.message).toContain(body.error.code);
      expect(await written()).toEqual(before);
      return body.error;
    }, isOn);
  });
}

export const newsOf = async (reader: Client) =>
  JSON.stringify([await reader.get("/notices"), await reader.get("/notices/waiting")]);

export const act = (by: Client, loan: { id: string }, step: string, body = {}) =>
  by.send("POST", `/loans/${loan.id}/${step}`, body);
export const disburse = (loan: { id: string }, fields = {}) =>
  act(stage.supervisor, loan, "disburse", { method: "CASH", ...fields });
