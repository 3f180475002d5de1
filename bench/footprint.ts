import { finished } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "@/e2e/chromium";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/platform/config/demo-accounts";
import type { Book } from "./book";
import { peakMegabytes, report, reportMemory, timeOf } from "./measure";

/** Every script that a browser loads for a union's sheet, each compressed with gzip. */
export async function measureSheetScripts({ server, officer }: Book): Promise<void> {
  const [union] = (await officer.get<{ items: { id: string }[] }>("/unions")).items;
  const browser = await chromium.launch(await launchOptions());
  try {
    const { token } = await officer.post<{ token: string }>("/tokens", {
      email: DEMO_ACCOUNTS.CREDIT_OFFICER,
      password: DEMO_PASSWORD,
    });
    const page = await browser.newPage({
      serviceWorkers: "block",
      extraHTTPHeaders: { authorization: `Bearer ${token}` },
    });
    const sizes: Promise<number>[] = [];
    page.on("response", (response) => {
      if (response.request().resourceType() === "script")
        sizes.push(response.body().then((body) => gzipSync(body).length));
    });
    const response = await page.goto(`${server.url}/sheets/${union?.id}`, { waitUntil: "networkidle" });
    if (!response?.ok()) throw new Error(`The sheet answered ${response?.status()}`);
    const bytes = (await Promise.all(sizes)).reduce((total, size) => total + size, 0);
    report({ name: "The sheet's JavaScript, compressed", value: bytes / 1000, unit: "KB", atMost: 200 });
  } finally {
    await browser.close();
  }
}

/** All that a browser with an empty cache is sent for the sign-in page, with its headers, as it crosses the network. */
export async function measureSignInPage({ server }: Book): Promise<void> {
  const browser = await chromium.launch(await launchOptions());
  try {
    const page = await browser.newPage();
    const replies: Promise<[kind: string, bytes: number]>[] = [];
    page.on("requestfinished", (request) =>
      replies.push(
        request
          .sizes()
          .then((sizes) => [request.resourceType(), sizes.responseHeadersSize + sizes.responseBodySize]),
      ),
    );
    const response = await page.goto(`${server.url}/sign-in`, { waitUntil: "networkidle" });
    if (!response?.ok()) throw new Error(`The sign-in page answered ${response?.status()}`);
    const kilobytes = new Map<string, number>();
    for (const [kind, bytes] of await Promise.all(replies))
      kilobytes.set(kind, (kilobytes.get(kind) ?? 0) + bytes / 1000);
    report({
      name: "First visit to the sign-in page",
      value: [...kilobytes.values()].reduce((total, size) => total + size, 0),
      unit: "KB",
      atMost: 200,
      beside: [...kilobytes].map(([kind, size]) => `${kind} ${Math.round(size)}`).join(", "),
    });
  } finally {
    await browser.close();
  }
}

export async function measureMemory({ server, admin }: Book): Promise<void> {
  async function during(name: string, work: () => Promise<unknown>): Promise<void> {
    let ms = 0;
    const peak = await peakMegabytes(server.process.pid ?? 0, async () => (ms = await timeOf(work)));
    reportMemory(`Memory, ${name}`, peak, 500, `took ${Math.round(ms / 1000)} s`);
  }
  async function drain(path: string): Promise<void> {
    const response = await admin.open("GET", `/api/v1${path}`);
    if (response.statusCode !== 200) throw new Error(`${path} answered ${response.statusCode}`);
    await finished(response.resume());
  }

  await during("exporting every repayment as CSV", () => drain("/exports/list?list=/repayments&format=csv"));
  await during("exporting every loan as XLSX", () => drain("/exports/list?list=/loans&format=xlsx"));
  let backupId = "";
  await during("backing up", async () => (backupId = (await admin.post<{ id: string }>("/backups", {})).id));
  await during("restoring", () => admin.post(`/backups/${backupId}/restore`, { confirmation: "RESTORE" }));
}
