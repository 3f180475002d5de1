import { formatterFor } from "@/lib/company/format";
import { readLoanInScope } from "@/lib/documents/guarantors";
import { byId } from "@/lib/input/fields";
import { loadBooks, type Book } from "@/lib/ledger/book";
import { loanRecord } from "@/lib/loans/view";
import { memberRecord } from "@/lib/members/commands";
import { readMember } from "@/lib/members/queries";
import type { Context } from "@/lib/operation/context";
import { query, task, type TaskContext } from "@/lib/operation/define";
import { conflict, found } from "@/lib/operation/errors";
import type { PdfSection } from "@/lib/pdf/tables";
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

async function readBook(context: Context, id: string): Promise<Book> {
  const book = found((await loadBooks(context.tx, [await readLoanInScope(context, id)]))[0], "loan");
  if (book.events.length > 0) return book;
  throw conflict("WRONG_STATUS", `${book.loan.loanNumber} has not been paid out, so it has no statement.`);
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
  const { renderTablesPdf } = await import("@/lib/pdf/tables");
  const subtitle = `${holder} · up to ${formatterFor(company).day(today)}`;
  return pdfDownload(
    await renderTablesPdf({ company, title, subtitle, sections }),
    `Statement ${number} ${today}`,
  );
}

export const getLoanStatement = query({
  route: "GET /loans/:id/statement",
  summary: "A loan's statement, with a running balance that ends at what is owed",
  permission: "loan.view",
  input: byId,
  snapshot: true,
  run: async (context, { id }) => ({
    items: await statementOf(context, await readBook(context, id)),
    nextCursor: null,
  }),
});

export const downloadLoanStatement = task({
  route: "GET /loans/:id/statement.pdf",
  summary: "Download a loan's statement",
  permission: "loan.view",
  input: byId,
  run: (taskContext, { id }) =>
    sendStatement(taskContext, async (context) => {
      const book = await readBook(context, id);
      const { borrowerName, borrowerCode, loanNumber } = book.loan;
      context.audit("statement.downloaded", { record: loanRecord(book.loan) });
      return {
        title: "Loan statement",
        holder: `${borrowerName} · ${borrowerCode}`,
        number: loanNumber,
        sections: [await loanSection(context, book)],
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
