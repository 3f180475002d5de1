// What the tests of matching and of reconciling share: one world, two large loans, and a bank account for each test.
import { beforeAll, beforeEach } from "vitest";
import { openBank } from "./bank";
import { createWorld, daysAgo, type World } from "./world";

export function openBankStage() {
  const w = {} as World;
  const bank = {} as Awaited<ReturnType<typeof openBank>>;
  const loan: any = {};
  const otherLoan: any = {};

  beforeAll(async () => {
    Object.assign(w, await createWorld());
    await w.admin.patch("/settings/company", { savingsEnabled: true });
    const member = await w.newMember({ firstName: "Ọlá", lastName: "Adébáyọ̀", phone: "0803 123 4567" });
    const terms = { principal: "9000000", disbursedOn: daysAgo(40) };
    Object.assign(loan, await w.activeLoan({ ...terms, memberId: member.id }));
    Object.assign(otherLoan, await w.activeLoan(terms));
  });
  beforeEach(async () => void Object.assign(bank, await openBank(w)));

  return {
    w,
    bank,
    loan,
    otherLoan,
    transfer: (amount: string, reference?: string, fields = {}, by = w.officer) =>
      w.repay(loan, amount, { method: "TRANSFER", accountId: bank.id, reference, ...fields }, by),
    isConfirmed: async ({ id }: any) => (await w.officer.get(`/repayments/${id}`)).isConfirmed,
  };
}
