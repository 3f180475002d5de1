import { hasStaff } from "@/lib/people/sign-in/first-admin";
import { loadCalendar } from "@/lib/platform/company/calendar";
import { DEMO_ACCOUNTS } from "@/lib/platform/config/demo-accounts";
import { unsafeDatabase, type Tx } from "@/lib/platform/db/client";
import { withConnection } from "@/lib/platform/db/connection";
import { unsafeTransaction } from "@/lib/platform/db/transaction";
import { todayFor } from "@/lib/platform/operations/context";
import { countOf } from "@/lib/platform/text/format";
import { keepSums } from "@/lib/treasury/periods/keep-sums";
import { Failure } from "../failure";
import { tellAccountStories } from "./account-stories";
import { tellAssignmentStories } from "./assignment-stories";
import { tellBankStories } from "./bank-stories";
import { tellBookStories } from "./book-stories";
import { settleCash } from "./cash";
import { tellClosingStories } from "./closing-stories";
import { tellCollectionStories } from "./collection-stories";
import { createLoanTypes, createPeople } from "./company";
import { tellCorrectionStories } from "./correction-stories";
import { tellCycleStories } from "./cycle-stories";
import { Dice } from "./dice";
import { tellDocumentStories } from "./document-stories";
import { tellLeaveStories } from "./leave-stories";
import { tellLendingStories } from "./lending-stories";
import { fillPassbooks, SHARE_PRICE_KOBO } from "./passbooks";
import { planLoans } from "./plan-loans";
import { plantCases } from "./planted-cases";
import { playLoans, type Stage } from "./play-loans";
import { tellReportStories } from "./report-stories";
import { tellSavingsStories } from "./savings-stories";
import { tellSettingsStories } from "./settings-stories";
import { emptyDemoOutbox, openDemoOutbox } from "./sms-stories";
import { tellStaffStories } from "./staff-stories";

const BATCH = 250;
const LARGE_BOOK = 5000;
const DETAILS = {
  isDemo: true,
  address: "14 Market Road, Yaba, Lagos",
  phone: "0809 555 0100",
  email: "office@demo.test",
  savingsEnabled: true,
  sharesEnabled: true,
  sharePriceKobo: SHARE_PRICE_KOBO,
};

async function buildHistory(tx: Tx, loanCount: number, say: (line: string) => void): Promise<void> {
  const company = await tx.company.update({ where: { id: 1 }, data: DETAILS });
  const dice = new Dice(2027);
  const today = todayFor(company);
  const members = await createPeople(tx, dice, Math.ceil(loanCount / 2), today);
  const stage: Stage = {
    dice,
    today,
    adminId: (await tx.user.findFirstOrThrow({ where: { email: DEMO_ACCOUNTS.ADMIN } })).id,
    types: await createLoanTypes(tx),
    calendar: await loadCalendar({ tx, company }),
    instalmentsAPayment: loanCount > LARGE_BOOK ? 2 : 1,
  };
  const plans = planLoans(dice, members, loanCount, today);
  for (let done = 0; done < plans.length; done += BATCH) {
    if (done > 0 && done % LARGE_BOOK === 0) say(`  ${countOf(done, "loan")} so far`);
    // Plans made while the tables were empty would scan them whole.
    if (done === 0 || done === BATCH * 8)
      await tx.$executeRaw`ANALYZE "Member", "Loan", "Instalment", "LoanEvent"`;
    await playLoans(tx, stage, plans.slice(done, done + BATCH));
  }
  await fillPassbooks(tx, members, { today, adminId: stage.adminId, weeks: loanCount > LARGE_BOOK ? 1 : 8 });
  await settleCash(tx, stage.adminId, today);
}

/** Fills an empty database with a made-up company, dated up to today. A demo that exists is kept as it is. */
export async function seedDemo(loanCount: number, say: (line: string) => void): Promise<void> {
  const db = unsafeDatabase();
  if ((await db.company.findFirstOrThrow()).isDemo) return;
  if (await hasStaff())
    throw new Failure("This database holds real data, so the demo will not use it. Give it an empty one.");

  say(`Making up a company with ${countOf(loanCount, "loan")}…`);
  await unsafeTransaction((tx) => buildHistory(tx, loanCount, say), { timeoutMs: 6 * 3_600_000 });
  // One long transaction leaves every old version of these rows behind, as daily use would not.
  await withConnection(async (connection) => {
    await connection.query(`VACUUM FULL "Loan", "JournalDay", "JournalRunning"`);
    await connection.query("VACUUM (ANALYZE, SKIP_LOCKED)");
  });
  await openDemoOutbox(loanCount > LARGE_BOOK);
  await tellLendingStories();
  await tellAccountStories();
  await tellSettingsStories();
  await tellDocumentStories();
  await tellCollectionStories();
  await tellCorrectionStories();
  await tellSavingsStories();
  await tellCycleStories();
  await tellReportStories();
  await tellAssignmentStories();
  await tellLeaveStories();
  await tellStaffStories();
  await tellBookStories();
  await tellBankStories();
  await plantCases();
  await tellClosingStories();
  await keepSums();
  await emptyDemoOutbox();
}
