import { parse } from "csv-parse/sync";
import excel from "exceljs";
import { sumKobo, toKobo, toNaira } from "@/lib/lending/money";

/** The rows of an exported list, by heading. */
export const csvRecords = (bytes: Buffer) =>
  parse(bytes, { bom: true, columns: true }) as Record<string, string>[];

/** The lines of a file that holds several tables. */
export const csvLines = (bytes: Buffer) =>
  parse(bytes, { bom: true, relax_column_count: true }) as string[][];

export const workbookOf = (bytes: Buffer) => new excel.Workbook().xlsx.load(bytes as never);

export const sumOf = (records: Record<string, any>[], heading: string) =>
  toNaira(sumKobo(records, (record) => toKobo(record[heading])));
