import { expect, expectUsable, PHONE, test } from "./fixtures";

test("Help leads with the reader's own guide, and keeps technical pages for admins and auditors", async ({
  signIn,
}) => {
  const officer = await signIn("officer", { viewport: PHONE, home: false });
  await officer.goto("/help");
  await expect(officer.locator("main h2").first()).toHaveText("A guide for credit officers");
  await expectUsable(officer);
  await officer.getByRole("link", { name: "Collect at a meeting" }).tap();
  await expect(officer.getByRole("heading", { name: "Collect at a meeting" })).toBeInViewport();
  const picture = officer.getByRole("img", { name: /^A meeting's sheet/ });
  await picture.scrollIntoViewIfNeeded();
  await expect
    .poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
  await expectUsable(officer);

  await officer.goto("/help/guides/admin");
  await expect(officer.getByRole("article")).toContainText("bring in your records");
  await expect(officer.getByRole("link", { name: "bring in your records" })).toHaveCount(0);
  expect((await officer.request.get("/help/running/moving-in")).status()).toBe(403);
  expect((await officer.request.get("/help/guides/missing")).status()).toBe(404);

  const auditor = await signIn("auditor", { home: false });
  await auditor.goto("/help/guides/admin");
  await auditor.getByRole("link", { name: "bring in your records" }).click();
  await expect(auditor.getByRole("heading", { name: "Moving in", level: 1 })).toBeVisible();
  await expectUsable(auditor);
});
