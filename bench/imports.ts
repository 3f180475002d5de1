// Times imports through the production build, each on a new database: npm run bench:imports [-- csv xlsx old]
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { startPotters } from "@/e2e/potters";
import type { BackupReport, ProgressLine, SheetReport } from "@/lib/office/imports/common/views";
import { oldBook } from "@/test/old-book";
import { workbook } from "@/test/workbook";
import { peakMegabytes, report, reportMemory, timeOf } from "./measure";

const MEMBERS = 50_000;
const UNIONS = 2000;
const LOANS = 20_000;
const ADMIN = {
  email: "admin@bench.test",
  password: "a password for the benchmark",
  firstName: "Bench",
  lastName: "Admin",
};

interface Bench {
  post: (route: string, body: BodyInit) => Promise<string>;
  measure: <Report>(
    name: string,
    kind: string,
    file: Blob,
    limits?: { seconds: number; megabytes: number },
  ) => Promise<Report>;
  folder: string;
}

async function onNewServer(work: (bench: Bench) => Promise<void>): Promise<void> {
  const server = await startPotters(["start"]);
  let token = "";
  const post: Bench["post"] = async (route, body) => {
    const response = await fetch(`${server.url}/api/v1${route}`, {
      method: "POST",
      body,
      headers: { authorization: `Bearer ${token}` },
    });
    const text = await response.text();
    assert.ok(response.ok, text);
    return text;
  };
  async function measure<Report>(
    ...[name, kind, file, limits]: Parameters<Bench["measure"]>
  ): Promise<Report> {
    let [answer, milliseconds] = ["", 0];
    const peak = await peakMegabytes(server.process.pid ?? 0, async () => {
      milliseconds = await timeOf(async () => (answer = await post(`/imports/${kind}?progress=true`, file)));
    });
    const result = JSON.parse(answer.trim().split("\n").at(-1) ?? "") as ProgressLine<Report>;
    assert.ok("data" in result, JSON.stringify(result));
    const beside = `a file of ${(file.size / 2 ** 20).toFixed(1)} MB`;
    report({ name, value: milliseconds / 1000, unit: "s", atMost: limits?.seconds, beside });
    reportMemory("  the server's peak memory", peak, limits?.megabytes);
    return result.data;
  }
  try {
    while (!/token=[\w-]+/.test(server.output())) await new Promise((resolve) => setTimeout(resolve, 100));
    await post("/setup", JSON.stringify({ ...ADMIN, token: /token=([\w-]+)/.exec(server.output())?.[1] }));
    ({ token } = JSON.parse(await post("/tokens", JSON.stringify(ADMIN))) as { token: string });
    await work({ post, measure, folder: server.env.POTTERS_DATA_DIR ?? "" });
  } finally {
    await server.destroy();
  }
}

function memberRows(): string[][] {
  const rows = Array.from({ length: MEMBERS }, (_, n) => [
    ...[
      `Adébáyọ̀ ${n % 997}`,
      `Okonkwo ${n % 991}`,
      `Union ${n % UNIONS}`,
      `0803${String(n).padStart(7, "0")}`,
    ],
    ...[
      `${(n % 28) + 1}/${(n % 12) + 1}/${1960 + (n % 40)}`,
      n % 3 ? "F" : "M",
      `${n} Market Road`,
      "Lagos",
      "Trader",
      String(22_200_000_000 + n),
    ],
  ]);
  return [
    ["First name", "Surname", "Group", "Phone No.", "DOB", "Sex", "Address", "City", "Occupation", "BVN"],
    ...rows,
  ];
}

async function members({ post, measure }: Bench, format: string): Promise<void> {
  const officer = { ...ADMIN, email: "officer@bench.test", role: "CREDIT_OFFICER" };
  await post("/users", JSON.stringify(officer));
  await post(
    "/imports/unions",
    ["Union,Officer", ...Array.from({ length: UNIONS }, (_, n) => `Union ${n},${officer.email}`)].join("\n"),
  );
  const bytes =
    format === "CSV" ? memberRows().join("\n") : new Uint8Array(await workbook({ Members: memberRows() }));
  const { counts } = await measure<SheetReport>(`50,000 members as ${format}`, "members", new Blob([bytes]), {
    seconds: 60,
    megabytes: 512,
  });
  assert.equal(counts.new, MEMBERS);
}

async function oldSystem({ measure, folder }: Bench): Promise<void> {
  const file = path.join(folder, "backup.json");
  await pipeline(oldBook({ loans: LOANS, instalments: 12, paid: 8 }).pieces(), fs.createWriteStream(file));
  const { counts } = await measure<BackupReport>(
    "An old book: 20,000 loans, 160,000 repayments",
    "old-system",
    await fs.openAsBlob(file),
  );
  assert.equal(counts.find(({ label }) => label === "Repayments")?.imported, LOANS * 8);
}

const RUNS: Record<string, (bench: Bench) => Promise<void>> = {
  csv: (bench) => members(bench, "CSV"),
  xlsx: (bench) => members(bench, "XLSX"),
  old: oldSystem,
};

const asked = process.argv.slice(2);
for (const [name, run] of Object.entries(RUNS))
  if (asked.length === 0 || asked.includes(name)) await onNewServer(run);
