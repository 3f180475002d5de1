// The photo of an expense's receipt. It is evidence, so it is added once and never replaced.
import { unsafeUnscoped } from "@/lib/platform/db";
import { readUpload, serveFile } from "@/lib/platform/files/files";
import { MAX_FILE_MEGABYTES } from "@/lib/platform/files/limits";
import { byId } from "@/lib/platform/input/fields";
import { conflict, found, query, task } from "@/lib/platform/operations";
import type { Safeguard } from "@/lib/platform/safeguards/define";
import { show } from "@/lib/platform/safeguards/trip";
import { expenseRecord, findExpense, readExpense, toExpenseView } from "./view";

export const receiptUsedTwice: Safeguard = {
  key: "receiptUsedTwice",
  title: "One receipt, two expenses",
  watches: "The same file is the receipt of two expenses or claims.",
  why: "One purchase may have been paid for twice.",
};

export const getExpenseReceipt = query({
  route: "GET /expenses/:id/receipt",
  summary: "Download the receipt of an expense, or of your own claim",
  permission: "cash.view",
  input: byId,
  async run(context, { id }) {
    const { on } = await readExpense(context, id);
    const receipt = await context.tx.expenseReceipt.findUnique({ where: { expenseId: id } });
    const { bytes, contentType } = found(receipt, "receipt");
    return serveFile(bytes, `receipt-${on}.${contentType.split("/")[1]}`, contentType);
  },
});

export const addExpenseReceipt = task({
  route: "PUT /expenses/:id/receipt",
  summary: `Attach the receipt of an expense, or of your own claim: a picture or a PDF of at most ${MAX_FILE_MEGABYTES} MB`,
  permission: "expense.claim",
  input: byId,
  upload: true,
  async run({ body, transact }, { id }) {
    await transact((context) => readExpense(context, id));
    const { bytes, contentType, sha256 } = await readUpload(body, "document");
    return transact(async (context) => {
      const { tx } = context;
      const row = found(await findExpense(context, id, { lock: true }), "expense");
      const expense = { ...toExpenseView(context, row), hasReceipt: true };
      const earlier = await tx.expenseReceipt.findUnique({
        where: { expenseId: id },
        select: { sha256: true },
      });
      if (earlier?.sha256 === sha256) return expense;
      if (earlier)
        throw conflict("HAS_RECEIPT", "This already has a receipt, which cannot be replaced.", "file");

      const twins = await unsafeUnscoped(
        tx,
        () => tx.$queryRaw<
          unknown[]
        >`SELECT 1 FROM "ExpenseReceipt" r JOIN "Expense" e ON e.id = r."expenseId"
          WHERE r.sha256 = ${sha256} AND e.status IN ('WAITING', 'APPROVED', 'PAID') LIMIT 1`,
      );
      await tx.expenseReceipt.createMany({ data: { expenseId: id, bytes, contentType, sha256 } });
      const record = expenseRecord(expense);
      if (twins.length > 0)
        show(context, receiptUsedTwice, {
          what: "This receipt is already attached to another expense.",
          subject: { label: record.label, href: `/books/expenses/${id}` },
          amountKobo: row.amountKobo,
        });
      context.audit("expense.receiptAdded", { record, after: { sha256 } });
      return expense;
    });
  },
});
