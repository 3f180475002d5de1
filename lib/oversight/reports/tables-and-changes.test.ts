// On the book in test/worked-book.ts, on 30 June.
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { columnOf, createWorkedBook } from "@/test/worked-book";
import { namesIn, pathOf, REPORTS } from "./common/catalogue";

let book: Awaited<ReturnType<typeof createWorkedBook>>;

beforeAll(async () => {
  book = await createWorkedBook();
});
afterAll(() => vi.useRealTimers());

const owed = (report: any, table: string) => columnOf(report, table, "principalOutstanding").map(Number);

describe("sorting and paging", () => {
  test("a long table sorts over all its rows, and its figures cover them on every page", async () => {
    const page = (number: number) =>
      book.admin.get(`/reports/loans?table=loans&sort=-principalOutstanding&rows=2&page=${number}`);
    const pages = [await page(1), await page(2), await page(3), await page(4)];
    expect(pages.map((each) => owed(each, "loans"))).toEqual([
      [100_000, 60_000],
      [40_000, 30_000],
      [8000],
      [],
    ]);
    for (const [index, each] of pages.entries())
      expect(each).toMatchObject({
        principalOutstanding: "238000.00",
        tables: [{ rowCount: 5, offset: index * 2 }],
      });
    const byUnion = await book.admin.get("/reports/unions?table=unions&sort=principalOutstanding&rows=2");
    expect(owed(byUnion, "unions")).toEqual([38_000, 40_000]);
  });

  test("a short table stays whole until a page is asked for, and the other tables are left alone", async () => {
    const read = (query: string) => book.admin.get(`/reports/portfolio?rows=2&${query}`);
    const plain = await read("");
    const sorted = await read("table=officers&sort=principalOutstanding");
    expect(owed(sorted, "officers")).toEqual([38_000, 40_000, 160_000]);
    const second = await read("table=officers&sort=principalOutstanding&page=2");
    expect(owed(second, "officers")).toEqual([160_000]);
    expect(second.tables[0].total).toEqual(plain.tables[0].total);
    expect(second.tables[1]).toEqual(plain.tables[1]);
  });

  test("blanks come last either way, and a chart keeps time in order", async () => {
    const plain = await book.admin.get("/reports/trend");
    for (const sort of ["onTimePercent", "-onTimePercent"]) {
      const sorted = await book.admin.get(`/reports/trend?table=months&sort=${sort}`);
      expect(
        columnOf(sorted, "months", "onTimePercent")
          .map((rate: unknown) => rate === null)
          .join(),
      ).toMatch(/^(false,)+(true,?)+$/);
      expect(sorted.charts[0].rows).toEqual(plain.tables[0].rows);
    }
  });

  test("every column that a long table offers can be sorted by", async () => {
    const isLong = ({ about, key }: any) =>
      ["loan", "member"].includes(about) || key === "entries" || key === "cashHeld";
    for (const name of namesIn(REPORTS)) {
      const { tables } = await book.admin.get(pathOf(name));
      const signs = tables.find(({ about }: any) => about === "sign");
      for (const { key, columns, rowCount } of tables.filter(
        (table: any) => isLong(table) || table === signs,
      ))
        for (const column of columns.filter(({ isFixed }: any) => !isFixed)) {
          const sorted = await book.admin.get(`${pathOf(name)}?table=${key}&sort=-${column.key}`);
          expect(sorted.tables.find((table: any) => table.key === key).rows, `${name} ${key}`).toHaveLength(
            rowCount,
          );
        }
    }
  });

  test("an unknown table or column is refused with the known ones", async () => {
    const refusal = async (query: string) =>
      (await book.admin.refused(422, "GET", `/reports/portfolio?${query}`)).message;
    expect(await refusal("page=2")).toContain("which table");
    expect(await refusal("table=nothing")).toContain("officers, loanTypes");
    expect(await refusal('table=officers&sort=";drop')).toContain("par30Percent");
  });

  test("an export is whole, whatever page its reader is on", async () => {
    const { body } = await book.admin.send("GET", "/exports/report?name=loans&table=loans&rows=1&page=2");
    expect(String(body).match(/LN\d+/g)).toHaveLength(5);
  });
});

describe("the period before", () => {
  const beforeOf = (report: any, key: string) =>
    report.figures.find((figure: any) => figure.key === key).before;

  test("a balance is compared with the end of last month, and rising PAR is worse", async () => {
    const report = await book.supervisor.get("/reports/portfolio");
    expect(beforeOf(report, "par30Percent")).toEqual({ value: "0.00", label: "31/05/2026", change: "worse" });
    expect(beforeOf(report, "principalOutstanding")).toMatchObject({ value: "230000.00", change: "worse" });
    expect(beforeOf(report, "loans")).toMatchObject({ value: 3, change: "neither" });
    // 78,000 of 308,000 was at risk, until one loan was written off and another rescheduled.
    expect(beforeOf(await book.admin.get("/reports/ageing"), "par30Percent")).toMatchObject({
      value: "25.32",
      change: "better",
    });
  });

  test("money that moved is compared with as long a period, and what fell due is neither good nor bad", async () => {
    const june = await book.admin.get("/reports/collections?from=2026-06-01&to=2026-06-30");
    expect(beforeOf(june, "collected")).toEqual({
      value: "10250.00",
      label: expect.stringContaining("May 2026"),
      change: "better",
    });
    expect(beforeOf(june, "due")).toMatchObject({ value: "90100.00", change: "neither" });
  });

  test("a dashboard compares its reader's own scope", async () => {
    const before = async (reader: any, name: string) => (await reader.get(`/dashboard/${name}`)).before;
    expect((await before(book.admin, "company")).portfolio.value).toBe("308000.00");
    expect(await before(book.supervisor, "team")).toMatchObject({
      portfolio: { value: "230000.00" },
      par30Percent: { change: "worse" },
    });
    expect(await before(book.officer, "day")).toMatchObject({
      portfolio: { value: "180000.00" },
      lateLoans: { value: 0, change: "worse" },
    });
  });
});
