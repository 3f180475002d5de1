import { toNaira } from "@/lib/lending/money";
import { byId } from "@/lib/platform/input/fields";
import { conflict, query, task, type Context, type TaskContext } from "@/lib/platform/operations";
import type { PdfSection } from "@/lib/platform/pdf/tables";
import { formatterFor } from "@/lib/platform/text/format";
import { readHistory, type LoanHistory } from "@/lib/portfolio/loans/history";
import { loanRecord } from "@/lib/portfolio/loans/view";
import { memberRecord } from "@/lib/portfolio/members/commands";
import { readMember } from "@/lib/portfolio/members/queries";
import { arrearsOf } from "./arrears";
import { loanSection, memberLoanSections } from "./loan-sections";
import { statementOf } from "./loan-statement";
import { passbookSections } from "./passbooks";
import { pdfDownload } from "./pdf-download";

/** What a member's statement is made of, in order. Each account that a member can hold adds its sections here. */
const MEMBER_SECTIONS: ((context: Context, memberId: string) => Promise<PdfSection[]>)[] = [
  memberLoanSections,
  passbookSections,
];

interface Statement {
  title: string;
  /** Whose it is. */
  holder: string;
  number: string;
  sections: PdfSection[];
}

async function readPaidOut(context: Context, id: string): Promise<LoanHistory> {
  const history = await readHistory(context, id);
  if (history.events.length > 0) return history;
  throw conflict("WRONG_STATUS", `${history.loan.loanNumber} has not been paid out, so it has no statement.`);
}

/** Reads in one snapshot, and gives the connection back before the slow work of drawing. */
async function sendStatement(
  { transact, company }: TaskContext,
  read: (context: Context) => Promise<Statement>,
): Promise<Response> {
  const { title, holder, number, sections, today } = await transact(
    async (context) => ({ ...(await read(context)), today: context.today }),
    { snapshot: true },
  );
  const { renderTablesPdf } = await import("@/lib/platform/pdf/tables");
  const subtitle = `${holder} · up to ${formatterFor(company).day(today)}`;
  return pdfDownload(
    await renderTablesPdf({ company, title, subtitle, sections }),
    `Statement ${number} ${today}`,
  );
}

export const getLoanStatement = query({
  route: "GET /loans/:id/statement",
  summary: "A loan's statement, with a running balance that ends at what is owed, and its arrears",
  permission: "loan.view",
  input: byId,
  snapshot: true,
  async run(context, { id }) {
    const items = await statementOf(context, await readPaidOut(context, id));
    const { amountKobo = 0n, days = 0 } = (await arrearsOf(context, [id])).get(id) ?? {};
    return { items, nextCursor: null, arrears: toNaira(amountKobo), daysOverdue: days };
  },
});

export const downloadLoanStatement = task({
  route: "GET /loans/:id/statement.pdf",
  summary: "Download a loan's statement",
  permission: "loan.view",
  input: byId,
  run: (taskContext, { id }) =>
    sendStatement(taskContext, async (context) => {
      const history = await readPaidOut(context, id);
      const { borrowerName, borrowerCode, loanNumber } = history.loan;
      context.audit("statement.downloaded", { record: loanRecord(history.loan) });
      return {
        title: "Loan statement",
        holder: `${borrowerName} · ${borrowerCode}`,
        number: loanNumber,
        sections: [await loanSection(context, history, (await arrearsOf(context, [id])).get(id))],
      };
    }),
});

export const downloadMemberStatement = task({
  route: "GET /members/:id/statement.pdf",
  summary: "Download a member's statement",
  permission: "member.view",
  input: byId,
  run: (taskContext, { id }) =>
    sendStatement(taskContext, async (context) => {
      const member = await readMember(context, id);
      const sections: PdfSection[] = [];
      for (const sectionsOf of MEMBER_SECTIONS) sections.push(...(await sectionsOf(context, id)));
      context.audit("statement.downloaded", { record: memberRecord(member) });
      const holder = `${member.name} · ${member.code} · ${member.unionName}`;
      return { title: "Member statement", holder, number: member.code, sections };
    }),
});
