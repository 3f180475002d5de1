import { download } from "@/lib/operation/download";

/** The PDFs that we make hold no script, so the browser may show them. */
export function pdfDownload(bytes: Buffer, name: string): Response {
  return download(bytes, { name: `${name}.pdf`, type: "application/pdf", inline: true });
}
