import { Text, View } from "@react-pdf/renderer";
import type { ReactNode } from "react";
import { MARGIN, PAGE_WIDTHS, RULE, SHADE } from "./theme";

export interface PdfColumn {
  header: string;
  numeric?: boolean;
}

export interface PdfTable {
  columns: readonly PdfColumn[];
  rows: readonly (readonly string[])[];
  /** A last row, in bold. */
  total?: readonly string[];
}

const FONT_SIZE = 8;
const CELL_PADDING = 4;
/** The width of a typical character, as a share of the font size. */
const CHARACTER = 0.6;
/** Text longer than this many characters wraps rather than widen its column. */
const WIDEST_TEXT = 40;
const WIDEST_WORD = 16;

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const longest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 1);

/** Every column gets room for its longest word, in smaller type if need be. What is left goes to those that would wrap. */
function measure(
  { columns, rows, total = [] }: PdfTable,
  width: number,
): { widths: number[]; fontSize: number } {
  const needs = columns.map(({ header, numeric }, at) => {
    const cells = [...rows, total].map((row) => row[at] ?? "");
    const word = longest([header, ...cells].flatMap((cell) => cell.split(/\s/)));
    const least = numeric ? word : Math.min(word, WIDEST_WORD);
    return { least, more: Math.max(0, Math.min(longest([header, ...cells]), WIDEST_TEXT) - least) };
  });
  const room = width - columns.length * 2 * CELL_PADDING;
  const [allLeast, allMore] = [sum(needs.map(({ least }) => least)), sum(needs.map(({ more }) => more))];
  const fontSize = Math.min(FONT_SIZE, room / (allLeast * CHARACTER));
  const character = fontSize * CHARACTER;
  const spare = room - allLeast * character;
  const unwrapping = Math.min(spare, allMore * character);
  const widths = needs.map(
    ({ least, more }) =>
      2 * CELL_PADDING +
      least * character +
      (more && (unwrapping * more) / allMore) +
      (spare - unwrapping) / columns.length,
  );
  return { widths, fontSize };
}

/** A table that runs over pages, with its header on each. */
export function Table({ landscape, ...table }: PdfTable & { landscape?: boolean }): ReactNode {
  const { columns, rows, total } = table;
  const { widths, fontSize } = measure(table, PAGE_WIDTHS[landscape ? "landscape" : "A4"] - 2 * MARGIN);
  const cells = (row: readonly string[]): ReactNode =>
    columns.map(({ numeric }, at) => (
      <Text
        key={at}
        style={{ width: widths[at], paddingHorizontal: CELL_PADDING, textAlign: numeric ? "right" : "left" }}
      >
        {row[at] ?? ""}
      </Text>
    ));
  const line = { flexDirection: "row", paddingVertical: 3, borderBottom: `0.5 solid ${RULE}` } as const;
  return (
    <View style={{ fontSize }}>
      <View fixed style={{ ...line, fontWeight: 700, backgroundColor: SHADE }}>
        {cells(columns.map(({ header }) => header))}
      </View>
      {rows.map((row, index) => (
        <View key={index} wrap={false} style={line}>
          {cells(row)}
        </View>
      ))}
      {total && (
        <View wrap={false} style={{ ...line, fontWeight: 700 }}>
          {cells(total)}
        </View>
      )}
    </View>
  );
}
