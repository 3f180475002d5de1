import fs from "node:fs";
import type { Page } from "@playwright/test";
import { extractText } from "unpdf";
import { api, expect, expectUsable, PHONE, pick, test } from "./fixtures";

/** A grainy 12-megapixel JPEG, heavier than the server would take. */
async function phonePhoto(page: Page) {
  const dataUrl = await page.evaluate(() => {
    const canvas = (width: number, height: number) =>
      Object.assign(document.createElement("canvas"), { width, height });
    const [tile, photo] = [canvas(125, 125), canvas(4000, 3000)];
    const grain = new ImageData(125, 125);
    grain.data.forEach((_, at) => (grain.data[at] = at % 4 === 3 ? 255 : 100 + ((at * at) % 61)));
    tile.getContext("2d")!.putImageData(grain, 0, 0);
    const pen = photo.getContext("2d")!;
    pen.fillStyle = pen.createPattern(tile, "repeat")!;
    pen.fillRect(0, 0, 4000, 3000);
    return photo.toDataURL("image/jpeg", 1);
  });
  const path = test.info().outputPath("IMG_0001.jpg");
  fs.writeFileSync(path, dataUrl.split(",")[1]!, "base64");
  return path;
}

async function pdfBehind(page: Page, linkName: string) {
  const href = await page.getByRole("link", { name: linkName, exact: true }).getAttribute("href");
  const response = await page.request.get(href!);
  expect(response.headers()["content-type"]).toBe("application/pdf");
  return (await extractText(new Uint8Array(await response.body()), { mergePages: true })).text;
}

test("an officer adds a photo, a document and guarantors, and the approver sees them on the loan", async ({
  signIn,
}) => {
  const officer = await signIn("officer", { viewport: PHONE });
  const [{ unionId, loanTypeId, principal, instalments }] = (
    await api(officer, "GET", "/loans?status=ACTIVE")
  ).items;
  const register = (firstName: string) =>
    api(officer, "POST", "/members", { unionId, firstName, lastName: "Paperwork" });
  const [member] = [await register("Ṣadé"), await register("Wuraola")];
  const loan = await api(officer, "POST", "/loans", {
    memberId: member.id,
    loanTypeId,
    principal,
    instalments,
    submit: true,
  });
  const photo = await phonePhoto(officer);
  expect(fs.statSync(photo).size).toBeGreaterThan(10 * 1024 * 1024);

  await officer.goto(`/members/${member.id}`);
  await officer.getByRole("button", { name: "Add a member document" }).click();
  const dialog = officer.getByRole("dialog");
  await dialog
    .getByLabel("Photo or PDF")
    .setInputFiles({ name: "card.jpg", mimeType: "image/jpeg", buffer: Buffer.from("<html></html>") });
  await dialog.getByLabel("Type").selectOption({ label: "Proof of address" });
  await dialog.getByRole("button", { name: "Save document" }).click();
  await expect(dialog.getByText("This file is not a PDF")).toBeVisible();
  await expectUsable(officer);
  await dialog.getByLabel("Photo or PDF").setInputFiles(photo);
  await dialog.getByRole("button", { name: "Save document" }).click();
  await expect(officer.getByRole("link", { name: "Proof of address" })).toBeVisible();
  const [saved] = (await api(officer, "GET", `/documents?memberId=${member.id}`)).items;
  expect(saved.sizeBytes).toBeLessThan(1024 * 1024);

  await officer.locator("input[type=file]").setInputFiles(photo);
  await expect(officer.getByAltText("Photo of Ṣadé")).toHaveJSProperty("naturalWidth", 640);

  await officer.goto(`/loans/${loan.id}`);
  await officer.getByRole("button", { name: "Add a guarantor" }).click();
  await dialog.getByRole("button", { name: "Add guarantor" }).click();
  await expect(dialog.getByText("Choose a member.")).toBeVisible();
  await pick(dialog, "Member", "Wuraola");
  await dialog.getByRole("button", { name: "Add guarantor" }).click();
  await expect(dialog).toBeHidden();
  await officer.getByRole("button", { name: "Add a guarantor" }).click();
  await dialog.getByLabel("Who").selectOption("outsider");
  await dialog.getByLabel("Full name").fill("Bola Ige");
  await dialog.getByLabel("Phone").fill("0809 555 0199");
  await dialog.getByRole("button", { name: "Add guarantor" }).click();
  await expect(officer.getByRole("button", { name: "Remove Bola Ige" })).toBeVisible();

  const supervisor = await signIn("supervisor", { home: false });
  await supervisor.goto(`/loans/${loan.id}`);
  await expect(supervisor.getByRole("link", { name: "Wuraola Paperwork" })).toBeVisible();
  await supervisor.getByRole("button", { name: "Actions for Proof of address" }).click();
  await supervisor.getByRole("menuitem", { name: "Mark as verified" }).click();
  await supervisor.getByRole("button", { name: "Mark as verified" }).click();
  await expect(supervisor.getByText("Checked by")).toBeVisible();
  const opened = supervisor.waitForEvent("popup");
  await supervisor.getByRole("link", { name: "Proof of address" }).click();
  await expect((await opened).locator("img")).toHaveJSProperty("naturalWidth", 2000);
  expect(await pdfBehind(supervisor, "Agreement")).toMatch(/Borrower: Ṣadé Paperwork[^]*Guarantor: Bola Ige/);
});

test("a receipt can be saved and shared, and an admin adds a type of document", async ({ signIn }) => {
  const admin = await signIn("admin", { home: false });
  const { id, receiptNumber } = (await api(admin, "GET", "/repayments")).items[0];
  await admin.goto(`/repayments/${id}`);
  await expect(admin.getByRole("link", { name: "WhatsApp" })).toHaveAttribute(
    "href",
    new RegExp(`text=.*${receiptNumber}`),
  );
  expect(await pdfBehind(admin, "PDF")).toMatch(new RegExp(`${receiptNumber}[^]*₦`));

  await admin.goto("/settings/documents");
  await admin.getByRole("button", { name: "New type" }).click();
  await admin.getByLabel("Name", { exact: true }).fill("Market permit");
  await admin.getByRole("button", { name: "Create type" }).click();
  await expect(admin.getByRole("button", { name: "Actions for Market permit" })).toBeVisible();

  await admin.goto("/members/documents?state=expired");
  await expect(admin.getByRole("table").getByText("Expired").first()).toBeVisible();
  await expectUsable(admin);
});
