import * as z from "zod";
import { headingsOf, offeredLayout, rowOf, type ListExport } from "@/lib/platform/features/export-layout";
import { declared } from "@/lib/platform/features/feature";
import { matchRoute, requireWellFormedIds } from "@/lib/platform/features/router";
import { line, MAX_PAGE_SIZE, oneOf } from "@/lib/platform/input/fields";
import { found, task, todayFor, type Page, type TaskContext } from "@/lib/platform/operations";
import { fileName, spreadsheet } from "@/lib/platform/spreadsheets/spreadsheet";
import { SHEET_FORMATS, type Value } from "@/lib/platform/text/worksheet";

/** Any other field is a filter, which the list itself checks. */
const exportListSchema = z.looseObject({
  /** The list's route, such as `/loans`. */
  list: line(200).startsWith("/", "Give the list's route, such as /loans."),
  format: oneOf(SHEET_FORMATS).default("csv"),
});

function listAt(path: string): ListExport & { parameters: Record<string, string> } {
  const { operation, parameters } = found(matchRoute("GET", path.split("/").slice(1)), "list");
  requireWellFormedIds(parameters);
  return {
    ...found(
      declared("exports").find((each) => each.operation === operation),
      "list",
    ),
    parameters,
  };
}

/** Each page comes through the list's own operation, so permission, scope and masking are the list's. */
async function run(
  { caller, company, transact }: TaskContext,
  { list, format, ...given }: z.output<typeof exportListSchema>,
): Promise<Response> {
  const { operation, parameters, layout: whole } = listAt(list);
  const layout = offeredLayout(whole, company);
  const known = Object.keys((operation.input as z.ZodObject).shape);
  const filters = Object.fromEntries(
    Object.entries(given).filter(([key]) => known.includes(key) && key !== "cursor" && key !== "limit"),
  );
  const pageAt = (cursor: string | null): Promise<Page<unknown>> =>
    operation.invoke({
      ...caller,
      readInput: () => ({ ...filters, ...parameters, limit: MAX_PAGE_SIZE, cursor }),
    }) as Promise<Page<unknown>>;

  // Read before the download starts, so that a refusal is an error and not an empty file.
  const first = await pageAt(null);
  await transact(async ({ audit }) =>
    audit("list.exported", { record: { id: list, label: layout.title }, after: { format, ...filters } }),
  );

  async function* batches(): AsyncGenerator<Value[][]> {
    for (let page = first; ; page = await pageAt(page.nextCursor)) {
      yield page.items.map((item) => rowOf(layout, item));
      if (!page.nextCursor) return;
    }
  }
  const sheet = { title: layout.title, columns: headingsOf(layout), batches: batches() };
  return spreadsheet([sheet], { name: fileName(layout.title, todayFor(company)), format, company });
}

export const exportList = task({
  route: "GET /exports/list",
  summary: "Every row of a list as CSV or XLSX. It takes that list's filters, and needs its permission",
  permission: "account.use",
  input: exportListSchema,
  run,
});
