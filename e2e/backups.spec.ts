import fs from "node:fs";
import path from "node:path";
import { api, expect, expectUsable, pick, test } from "./fixtures";
import { newDataFolder, runPotters, SMALL_DEMO, startPotters, type Server } from "./potters";

// A restore and a reassignment both change the whole company, so these tests have a server of their own.
let server: Server;
test.beforeAll(async () => {
  test.setTimeout(120_000);
  server = await startPotters(SMALL_DEMO);
});
test.afterAll(() => server.destroy());

const passphrase = "a phrase for the test";

test("an admin backs up, downloads, uploads and restores", async ({ signIn }) => {
  const page = await signIn("admin", { server, home: false });
  await page.goto("/settings/backups");
  await page.getByRole("button", { name: "Back up now" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Passphrase").fill(passphrase);
  await dialog.getByLabel("The same again").fill(passphrase);
  await dialog.getByRole("button", { name: "Make backup" }).click();

  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: /^Download the backup/ }).click();
  await page.getByLabel("Backup file").setInputFiles(await (await downloading).path());
  const uploaded = page.getByRole("row").filter({ hasText: "Uploaded" });
  await expect(uploaded).toContainText("Encrypted");
  await expectUsable(page);

  const { name } = await api(page, "GET", "/settings/company");
  await api(page, "PATCH", "/settings/company", { name: "A slip" });
  await uploaded.getByRole("button").click();
  await page.getByRole("menuitem", { name: "Check or restore" }).click();
  await dialog.getByLabel("Passphrase").fill(passphrase);
  await dialog.getByRole("button", { name: "Check the file" }).click();
  await expect(dialog).toContainText(name);
  await dialog.getByLabel("Type RESTORE to confirm").fill("RESTORE");
  await dialog.getByRole("button", { name: "Replace everything" }).click();
  await expect(page.getByText("Saved before a restore")).toBeVisible();
  expect((await api(page, "GET", "/settings/company")).name).toBe(name);
});

test("the commands back up beside a running server, and restore on a new machine only when confirmed", async () => {
  const elsewhere = { POTTERS_DATA_DIR: newDataFolder(), POTTERS_BACKUP_PASSPHRASE: passphrase };
  const file = path.join(server.env.POTTERS_DATA_DIR!, "travelling.backup");
  try {
    const made = await runPotters(["backup", file], { ...server.env, POTTERS_BACKUP_PASSPHRASE: passphrase });
    expect(made).toMatchObject({ code: 0, output: expect.stringMatching(/B, encrypted/) });
    expect(await server.run("restore", file, "--yes")).toMatchObject({
      code: 1,
      output: expect.stringContaining("passphrase is needed"),
    });
    const declined = await runPotters(
      ["restore", file],
      { ...server.env, POTTERS_BACKUP_PASSPHRASE: passphrase },
      "no\n",
    );
    expect(declined).toMatchObject({ code: 1, output: expect.stringContaining("nothing was changed") });

    const restored = await runPotters(["restore", file], elsewhere, "RESTORE\n");
    expect(restored).toMatchObject({ code: 0, output: expect.stringContaining("another app secret") });
    expect(await runPotters(["verify"], elsewhere)).toEqual(await server.run("verify"));
  } finally {
    fs.rmSync(elsewhere.POTTERS_DATA_DIR, { recursive: true, force: true });
  }
});

test("an admin sees what a leaving officer holds, moves it, and finds the move in the audit log", async ({
  signIn,
}) => {
  const page = await signIn("admin", { server, home: false });
  const [union] = (await api(page, "GET", "/unions")).items;
  const officers = (await api(page, "GET", "/users?role=CREDIT_OFFICER&isActive=true")).items;
  const heir = officers.find(({ id }: { id: string }) => id !== union.creditOfficerId);

  await page.goto("/assignments");
  await expect(async () => {
    await page.getByRole("button", { name: "Whole caseload" }).click();
    await expect(page.getByText("Leaving officer")).toBeVisible({ timeout: 500 });
  }).toPass();
  await pick(page, "Leaving officer", union.officerName);
  await pick(page, "New credit officer", heir.name);
  await expect(page.getByRole("table", { name: "What will move" })).toContainText(union.name);
  await expectUsable(page);
  await page.getByRole("button", { name: "Continue" }).click();
  await page.getByRole("dialog").getByLabel("Reason").fill("Resigned");
  await page.getByRole("button", { name: "Move now" }).click();
  await expect(page.getByRole("table", { name: "History" })).toContainText("Resigned");

  await page.goto("/audit-log");
  await page.getByRole("searchbox").fill(union.name);
  await page.waitForURL(/q=/);
  await expectUsable(page);
  await page.getByRole("button", { name: "Reassigned a union" }).first().click();
  await expect(page.getByRole("dialog").getByRole("row", { name: "Credit officer" })).toHaveText(
    `Credit officer${union.officerName}${heir.name}`,
  );
});
