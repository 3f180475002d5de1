// Installs the committed code outside the checkout, from `npm pack` and from a git URL, and lends with each.
// Install scripts are off. Run as root, it installs as root and runs as another user, as a service would.
//   npm run test:install
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { unprivilegedAccount } from "@/cli/postgres/binaries";
import { newDataFolder, startPotters } from "@/e2e/potters";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/platform/config/demo-accounts";
import { User } from "./http";

interface Made {
  id: string;
}

function npm(folder: string, ...args: string[]): string {
  return execFileSync("npm", [...args, "--loglevel=error"], {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

async function lend(url: string): Promise<void> {
  const officer = await User.signIn(url, DEMO_ACCOUNTS.CREDIT_OFFICER, DEMO_PASSWORD);
  const supervisor = await User.signIn(url, DEMO_ACCOUNTS.SUPERVISOR, DEMO_PASSWORD);
  const firstOf = async (list: string): Promise<string | undefined> =>
    (await officer.get<{ items: Made[] }>(list)).items[0]?.id;

  const member = await officer.post<Made>("/members", {
    unionId: await firstOf("/unions"),
    firstName: "Ada",
    lastName: "Eze",
  });
  const terms = { loanTypeId: await firstOf("/loan-types?q=weekly"), principal: "20000", instalments: 4 };
  const { id } = await officer.post<Made>("/loans", { memberId: member.id, ...terms, submit: true });
  await supervisor.post(`/loans/${id}/approve`, {});
  await supervisor.post(`/loans/${id}/disburse`, { method: "CASH" });
  await officer.post("/repayments", { id: randomUUID(), loanId: id, amount: "20000", method: "CASH" });

  const page = await officer.fetch("GET", `/loans/${id}`);
  assert.match(page, /Completed/);
  for (const [, asset = ""] of page.matchAll(/(?:src|href)="(\/_next\/static\/[^"]+)"/g))
    await officer.fetch("GET", asset);
  assert.match(await officer.fetch("GET", "/help/guides/officer"), /<img/);
  assert.match(await officer.fetch("GET", `/api/v1/loans/${id}/statement.pdf`), /^%PDF/);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "potters-install-"));
fs.chmodSync(scratch, 0o755);
const user = unprivilegedAccount();
try {
  const tarball = path.join(
    scratch,
    npm(".", "pack", "--pack-destination", scratch).trim().split("\n").at(-1) ?? "",
  );
  const commit = execFileSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" }).trim();
  for (const [name, source] of Object.entries({
    tarball,
    git: `git+${pathToFileURL(process.cwd()).href}#${commit}`,
  })) {
    const folder = path.join(scratch, name);
    npm(
      scratch,
      "install",
      "--global",
      "--prefix",
      folder,
      "--ignore-scripts",
      "--allow-git=all",
      "--install-links",
      source,
    );
    const cli = path.join(folder, "bin", "potters");
    execFileSync(process.execPath, [cli, "--version"], { stdio: "inherit" });
    const data = newDataFolder();
    if (user) fs.chownSync(data, user.uid, user.gid);
    const server = await startPotters(["demo", "--loans", "100"], { POTTERS_DATA_DIR: data }, { cli, user });
    try {
      await lend(server.url);
      assert.equal((await server.run("verify")).code, 0);
    } finally {
      await server.destroy();
    }
    console.log(`Installed from ${name}: a loan went from application to repaid, and verify passes.`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
process.exit();
