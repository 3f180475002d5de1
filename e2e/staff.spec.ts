import { drawPage, drawPortrait } from "../cli/demo/pictures";
import { api, expect, expectUsable, PHONE, test } from "./fixtures";

const png = (name: string, buffer: Buffer) => ({ name, mimeType: "image/png", buffer });

test("an admin adds a contract and a note, and the officer finds only the contract", async ({ signIn }) => {
  const [admin, officer] = [
    await signIn("admin", { home: false }),
    await signIn("officer3", { viewport: PHONE, home: false }),
  ];
  const me = await api(officer, "GET", "/me");
  await admin.goto(`/staff/${me.id}`, { waitUntil: "networkidle" });
  await admin.getByRole("button", { name: "Add a contract" }).click();
  await admin.getByLabel("Photo or PDF").setInputFiles(png("Signed.png", drawPage(2)));
  await admin.getByLabel("In force from").fill("2024-03-01");
  await admin.getByRole("button", { name: "Save contract" }).click();
  await expect(admin.getByRole("link", { name: /Signed\.png/ })).toContainText("From 01/03/2024");
  await admin.getByRole("button", { name: "Add a note" }).click();
  await admin.getByRole("textbox", { name: "Note" }).fill("Asked for a <b>transfer</b>");
  await admin.getByRole("button", { name: "Save note" }).click();
  await expect(admin.getByRole("listitem").getByText("Asked for a <b>transfer</b>")).toBeVisible();
  await expectUsable(admin);

  await officer.goto("/profile", { waitUntil: "networkidle" });
  await expect(officer.getByRole("link", { name: /Signed\.png/ })).toBeVisible();
  expect(await officer.content()).not.toContain("Asked for a");
  await officer.locator("input[type=file]").setInputFiles(png("me.png", drawPortrait(4)));
  const inMenu = officer.getByRole("button", { name: /^Profile menu/ }).locator("img");
  await expect(inMenu).toHaveJSProperty("naturalWidth", 240);

  await officer.goto("/directory?role=ADMIN");
  await expect(officer.getByRole("main").locator("a[href^='tel:']").first()).toBeVisible();
  await expectUsable(officer);
});

test("an admin vouches for a supervisor's new officer, with the email that the officer gives", async ({
  signIn,
}) => {
  const supervisor = await signIn("supervisor", { home: false });
  const email = "chidera@example.test";
  const person = { email, firstName: "Chidera", lastName: "Nwosu", role: "CREDIT_OFFICER" };
  await api(supervisor, "POST", "/users", { ...person, password: "correct horse battery" });

  const admin = await signIn("admin", { home: false });
  await admin.goto("/inbox?tray=vouching");
  await admin.getByRole("link", { name: /^Chidera Nwosu/ }).click();
  await admin.getByRole("button", { name: "Vouch for Chidera" }).click();
  const vouch = async (given: string) => {
    await admin.getByLabel("The email that they give you").fill(given);
    await admin.getByRole("button", { name: "Vouch", exact: true }).click();
  };
  await vouch("someone.else@example.test");
  await expect(admin.getByText("This is not the email on the account")).toBeVisible();
  await vouch(email);
  await expect(admin.getByText("Nobody has vouched for this account")).toBeHidden();
});

test("an auditor reads the rules and the day's work, and is offered nothing that changes them", async ({
  signIn,
}) => {
  const page = await signIn("auditor");
  const [[type], [union]] = [
    (await api(page, "GET", "/loan-types")).items,
    (await api(page, "GET", "/unions")).items,
  ];
  const settings = [
    "safeguards",
    "loan-types",
    `loan-types/${type.id}`,
    "agreement",
    "provisioning",
    "calendar",
    "documents",
    "email",
    "sms",
    "import",
  ];
  const paths = [
    ...settings.map((name) => `/settings/${name}`),
    "/sheets",
    "/sheets/suspense",
    "/assignments",
    `/unions/${union.id}/pay-out`,
    `/sheets/${union.id}`,
  ];
  const main = page.getByRole("main");
  for (const path of paths) {
    expect((await page.goto(path))?.status(), path).toBe(200);
    await expect(
      main.locator(
        "[type=submit], [aria-haspopup=dialog]:not([role=combobox]), [type=file], a[href$='/new']",
      ),
      path,
    ).toHaveCount(0);
  }
  await expect(page.getByRole("heading", { name: "Recorded sheets" })).toBeVisible();

  await page.goto(`/settings/loan-types/${type.id}`, { waitUntil: "networkidle" });
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue(type.name);
  await expect(page.getByLabel("Name", { exact: true })).toBeDisabled();
});
