import excel from "exceljs";

/** An XLSX file with these sheets, each a list of rows. `edit` can merge, hide and format before it is saved. */
export async function workbook(
  sheets: Record<string, unknown[][]>,
  edit?: (book: excel.Workbook) => void,
): Promise<Buffer> {
  const book = new excel.Workbook();
  for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
  edit?.(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}
