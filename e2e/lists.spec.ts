import { api, expect, expectUsable, pick, test } from "./fixtures";

test("a person's columns come from the server as they chose them, and are theirs alone", async ({
  signIn,
}) => {
  const page = await signIn("supervisor", { home: false });
  await page.goto("/members");
  const headers = page.getByRole("columnheader");
  await expect(headers).toContainText(["Phone", "Owes", "Saved"]);
  await expect(async () => {
    await page.getByRole("button", { name: "Choose columns" }).click();
    await expect(page.getByRole("menu")).toBeVisible({ timeout: 1000 });
  }).toPass();
  await page.getByRole("menuitemcheckbox", { name: "Phone" }).click();
  await page.getByRole("menuitemcheckbox", { name: "Business" }).click();
  await expect(headers).toHaveText(["Member", "Union", "Business", "Status", "Owes", "Saved"]);

  const html = await (await page.request.get("/members")).text();
  expect(html).toContain('data-label="Business"');
  expect(html).not.toContain('data-label="Phone"');
  const colleague = await signIn("officer", { home: false });
  const chosen = (await page.context().cookies()).filter(({ name }) => name.startsWith("columns-"));
  await colleague.context().addCookies(chosen);
  expect(await (await colleague.request.get("/members")).text()).toContain('data-label="Phone"');

  await page.getByRole("menuitem", { name: "Back to the usual" }).click();
  await expect(headers).toContainText(["Phone"]);
});

test("loans filter by amount and sort by what is owed, and instalments filter by status", async ({
  signIn,
}) => {
  const page = await signIn("admin", { home: false });
  await page.goto("/loans");
  await expect(page.getByRole("searchbox")).toBeEnabled();
  await page.getByRole("button", { name: "Dates and amounts" }).click();
  await page.getByLabel("Amount from").fill("₦50,000");
  await page.getByLabel("Amount to").fill("100");
  await page.getByRole("button", { name: "Show loans" }).click();
  await expect(page.getByText("This cannot be below the first amount.")).toBeVisible();
  await page.getByLabel("Amount to").fill("");
  await page.getByRole("button", { name: "Show loans" }).click();
  await expect(page.getByRole("link", { name: "Amount from ₦50,000.00" })).toBeVisible();
  await page.getByRole("button", { name: "Outstanding" }).click();
  const [most] = (await api(page, "GET", "/loans?principalFrom=50000&sort=-outstanding")).items;
  await expect(page.locator("tbody tr").first()).toContainText(most.loanNumber);

  await page.getByRole("link", { name: "Instalments" }).click();
  await expect(page.getByRole("heading", { name: "Instalments" })).toBeVisible();
  await page.getByLabel("Status").selectOption("Overdue");
  await expect(page.locator("tbody tr").first()).toContainText("Overdue");
});

test("a change to a loan type, or of officer, says what it will do first", async ({ signIn }) => {
  const page = await signIn("admin", { home: false });
  const terms = { minAmount: "100", maxAmount: "900", minInstalments: 1, maxInstalments: 4, unit: "WEEK" };
  const { id } = await api(page, "POST", "/loan-types", { name: "Trial", isActive: false, ...terms });
  await page.goto(`/settings/loan-types/${id}`);
  await page.getByLabel("Largest amount").fill("1,000");
  await page.keyboard.press("Enter");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("definition")).toHaveText(["900.00 to 1,000"]);
  await expectUsable(page);
  expect((await api(page, "GET", `/loan-types/${id}`)).maxAmount).toBe("900.00");
  await dialog.getByRole("button", { name: "Change loan type" }).click();
  await expect(page.getByText("Trial is saved.")).toBeVisible();
  expect((await api(page, "DELETE", `/loan-types/${id}`)).maxAmount).toBe("1000.00");

  const [member] = (await api(page, "GET", "/members?isClosed=false&limit=1")).items;
  const union = (await api(page, "GET", "/unions")).items.find(
    ({ creditOfficerId }: { creditOfficerId: string }) => creditOfficerId !== member.officerId,
  );
  await page.goto(`/members/${member.id}`);
  await expect(async () => {
    await page.getByRole("button", { name: "More" }).first().click();
    await page.getByRole("menuitem", { name: /^Move/ }).click({ timeout: 1000 });
  }).toPass();
  await pick(dialog, "Union", union.name);
  await expect(dialog).toContainText(
    `${union.officerName} becomes their officer in place of ${member.officerName}`,
  );
});
