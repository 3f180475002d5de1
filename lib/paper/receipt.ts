import { byId } from "@/lib/input/fields";
import { task } from "@/lib/operation/define";
import { readReceipt } from "@/lib/repayments/receipt";
import { pdfDownload } from "./pdf-download";

export const downloadReceipt = task({
  route: "GET /repayments/:id/receipt.pdf",
  summary: "Download a repayment's receipt",
  permission: "repayment.view",
  input: byId,
  async run({ transact, company }, { id }) {
    const receipt = await transact((context) => readReceipt(context, id), { snapshot: true });
    const { renderReceipt } = await import("./receipt-pdf");
    return pdfDownload(await renderReceipt(company, receipt), `Receipt ${receipt.receiptNumber}`);
  },
});
