import type { Page } from "@playwright/test";
import { TOTP } from "otpauth";
import { openIdentityProvider } from "@/test/identity-provider";
import { openMailbox } from "@/test/mailbox";
import { api, expect, expectUsable, fillSignIn, test } from "./fixtures";
import { SMALL_DEMO, startPotters, type Server } from "./potters";

const OWN_PASSWORD = "known only to me";

let server: Server;
test.beforeAll(async () => {
  server = await startPotters(SMALL_DEMO);
});
test.afterAll(() => server.destroy());

const click = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true }).click();
const confirm = (page: Page, name: string) => page.getByRole("dialog").getByRole("button", { name }).click();
const signedIn = (page: Page) => expect(page.getByRole("button", { name: /^Profile menu/ })).toBeVisible();

async function more(page: Page, item: string) {
  await click(page, "More actions");
  await page.getByRole("menuitem", { name: item }).click();
}

test("an admin views the app as an officer, then changes and resets their account", async ({ signIn }) => {
  const admin = await signIn("admin", { server, home: false });
  const [officer] = (await api(admin, "GET", "/users?q=officer2@demo.test")).items;
  await admin.goto("/staff/chart");
  await admin.getByRole("link", { name: officer.name }).first().click();
  await admin.waitForURL(`/staff/${officer.id}`);
  await expectUsable(admin);

  await click(admin, /^View as/);
  await confirm(admin, "Start viewing");
  const banner = admin.getByRole("region", { name: "Viewing as someone else" });
  await expect(banner).toContainText(officer.name);
  await admin.waitForURL("/");
  await banner.getByRole("button", { name: "Exit" }).click();
  await admin.waitForURL(`/staff/${officer.id}`);
  await expect(banner).toBeHidden();

  await admin.getByRole("link", { name: "Edit" }).click();
  await click(admin, "Clear");
  await click(admin, "Save changes");
  await expect(admin.getByRole("definition").filter({ hasText: /^None$/ })).toBeVisible();

  await more(admin, "Reset password");
  await confirm(admin, "Reset password");
  const password = await admin.getByRole("list", { name: "Temporary password" }).innerText();
  await expect(await signIn("officer2", { server, password })).toHaveURL("/change-password");
});

test("single sign-on admits only verified staff, and still asks for a two-factor code", async ({
  signIn,
  visit,
}) => {
  const { settings, close } = await openIdentityProvider(`${server.url}/api/auth/callback/sso`);
  const admin = await signIn("admin", { server, home: false });
  await admin.goto("/settings/security");
  await admin.getByLabel("Provider's name").fill(settings.label);
  await admin.getByLabel("Issuer").fill(settings.issuer);
  await admin.getByLabel("Client ID").fill(settings.clientId);
  await admin.getByLabel("Client secret").fill(settings.clientSecret);
  await click(admin, "Check and save");
  await expect(admin.getByText("Staff can now continue with Staff ID.")).toBeVisible();
  await admin.getByLabel("Auditors").check();
  await click(admin, "Save roles");
  await expect(admin.getByText("Saved.", { exact: true })).toBeVisible();

  const page = await visit({ server });
  async function arrive(email: string, { verified = true, answer = "Allow" } = {}) {
    // The provider's own cookies stay, as on a lent phone. It must ask who this is all the same.
    await page.context().clearCookies({ name: /potters|authjs/ });
    await page.goto("/profile");
    await click(page, "Continue with Staff ID");
    await page.getByLabel("Provider email").fill(email);
    await page.getByLabel("Not verified").setChecked(!verified);
    await click(page, answer);
  }

  await arrive("stranger@example.test");
  await expect(page.getByText("cannot sign in here")).toBeVisible();
  await arrive("auditor@demo.test", { verified: false });
  await expect(page.getByText("cannot sign in here")).toBeVisible();
  await arrive("auditor@demo.test", { answer: "Deny" });
  await expect(page.getByText("did not finish")).toBeVisible();

  await arrive("auditor@demo.test");
  await page.getByLabel("Your password").fill("potters-demo");
  await click(page, "Continue");
  const key = await page.getByRole("list", { name: "Key" }).innerText();
  const app = new TOTP({ secret: key.replace(/\s/g, "") });
  await page.getByLabel("Code from the app").fill(app.generate());
  await click(page, "Turn on");
  const recoveryCode = await page
    .getByRole("list", { name: "Recovery codes" })
    .getByRole("listitem")
    .first()
    .innerText();

  await arrive("auditor@demo.test");
  await page.getByLabel("Two-factor code").fill(app.generate({ timestamp: Date.now() + 30_000 }));
  expect((await page.request.get("/api/v1/me")).status()).toBe(401);
  await click(page, "Sign in");
  await expect(page.getByRole("heading", { name: "Your profile" })).toBeVisible();
  await expectUsable(page);

  await page.context().clearCookies();
  await page.goto("/sign-in");
  await fillSignIn(page, "auditor@demo.test", "potters-demo");
  await page.getByLabel("Two-factor code").fill(recoveryCode);
  await expect(page.locator("form").getByRole("alert")).toHaveCount(0);
  await click(page, "Sign in");
  await signedIn(page);
  await close();
});

test("a forgotten password is replaced by email, or from the command line", async ({ signIn, visit }) => {
  const page = await visit({ server });
  await page.goto("/forgot-password");
  await expect(page.getByText("No mail server is set")).toBeVisible();

  const box = await openMailbox();
  await api(await signIn("admin", { server }), "PUT", "/settings/email", box.settings);
  await page.reload();
  await page.getByLabel("Email").fill("supervisor@demo.test");
  await click(page, "Email me a link");
  const link = () => /http\S+token=[\w-]+/.exec(box.letters.map(({ text }) => text).join())?.[0];
  await expect.poll(link).toBeTruthy();
  await page.goto(link()!);
  await page.getByLabel("New password").fill(OWN_PASSWORD);
  await click(page, "Save password");
  await page.waitForURL("/sign-in");
  await fillSignIn(page, "supervisor@demo.test", OWN_PASSWORD);
  await signedIn(page);
  await box.close();

  expect((await server.run("protect", "supervisor@demo.test")).output).toContain("is protected");
  const { output } = await server.run("reset-password", "supervisor@demo.test");
  await page.reload();
  await fillSignIn(page, "supervisor@demo.test", /Temporary password: (\S+)/.exec(output)![1]!);
  await page.waitForURL("/change-password");
});
