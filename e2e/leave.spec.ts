import { api, expect, expectUsable, PHONE, pick, test } from "./fixtures";

test("an officer asks for leave, the supervisor names a cover, and the cover has the meeting until it is revoked", async ({
  signIn,
}) => {
  const [absent, cover] = [
    await signIn("officer5", { viewport: PHONE, home: false }),
    await signIn("officer3", { viewport: PHONE, home: false }),
  ];
  const [supervisor, admin] = [
    await signIn("supervisor", { home: false }),
    await signIn("admin", { home: false }),
  ];
  const [{ name }, { name: coverName }] = [await api(absent, "GET", "/me"), await api(cover, "GET", "/me")];
  const [union] = (await api(absent, "GET", "/unions")).items;
  const today = new Date().toLocaleDateString("en-CA", { timeZone: "Africa/Lagos" });

  await absent.goto("/leave", { waitUntil: "networkidle" });
  await absent.getByRole("button", { name: "Request leave" }).click();
  await absent.getByLabel("First day").fill(today);
  await absent.getByLabel("Last day").fill(today);
  await absent.getByLabel("Note").fill("A day at the clinic");
  await absent.getByRole("button", { name: "Send request" }).click();
  await expect(absent.getByRole("row", { name: /clinic/ })).toContainText("Waiting");

  await supervisor.goto("/approvals?tab=leave", { waitUntil: "networkidle" });
  await supervisor
    .getByRole("row", { name: /clinic/ })
    .getByRole("button", { name: "Approve" })
    .click();
  await pick(supervisor.getByRole("dialog"), "Cover", coverName);
  await supervisor.getByRole("button", { name: "Approve leave" }).click();
  await expect(supervisor.getByText("The leave is approved.")).toBeVisible();
  await supervisor.goto("/leave/calendar");
  await expect(supervisor.locator("[aria-current=date]")).toContainText(`Cover: ${coverName}`);
  await expectUsable(supervisor);

  await cover.goto("/sheets");
  await expect(cover.getByText(`You cover for ${name} until tonight.`)).toBeVisible();
  await expect(cover.getByRole("link", { name: union.name })).toContainText(`For ${name}`);

  await admin.goto("/leave", { waitUntil: "networkidle" });
  await expectUsable(admin);
  await admin
    .getByRole("row", { name: /clinic/ })
    .getByRole("button", { name: /^More/ })
    .click();
  await admin.getByRole("menuitem", { name: "Revoke leave" }).click();
  await admin.getByLabel("Reason").fill("Back at work");
  await admin.getByRole("button", { name: "Revoke leave" }).click();
  await expect(admin.getByRole("row", { name: /clinic/ })).toContainText("Revoked");
  await cover.reload();
  await expect(cover.getByRole("heading", { name: "Sheets" })).toBeVisible();
  await expect(cover.getByText(union.name)).toBeHidden();
});
