import { api, expect, expectUsable, fillSignIn, PHONE, test } from "./fixtures";

test("the lending screens are accessible, and fit a phone", async ({ visit, signIn }) => {
  const stranger = await visit();
  await stranger.goto("/sign-in");
  await expectUsable(stranger);
  await expectUsable(await signIn("officer"));
  await expectUsable(await signIn("supervisor"));

  const admin = await signIn("admin", { home: false });
  const first = async (path: string) => (await api(admin, "GET", path)).items[0];
  const [late, pending, repayment] = [
    await first("/loans?due=overdue&status=ACTIVE"),
    await first("/loans?status=PENDING_APPROVAL"),
    await first("/repayments"),
  ];
  const paths = [
    "/",
    "/approvals",
    "/members",
    "/members/new",
    "/loans",
    "/loans/new",
    "/repayments",
    "/settings/loan-types/new",
  ];
  for (const path of [
    ...paths,
    `/unions/${late.unionId}`,
    `/members/${late.memberId}`,
    `/repayments/${repayment.id}`,
    `/loans/${pending.id}`,
    `/loans/${late.id}`,
  ]) {
    await admin.goto(path);
    await expectUsable(admin);
  }
  await admin.getByRole("button", { name: "Record repayment" }).click();
  await expectUsable(admin);
});

test("a role is turned away from a segment with 403, and from another team's record with 404", async ({
  signIn,
  visit,
}) => {
  const [officer, other] = [
    await signIn("officer", { home: false }),
    await signIn("officer2", { home: false }),
  ];
  for (const path of ["/staff", "/settings", "/settings/loan-types/new", "/approvals", "/unions/new"]) {
    expect((await officer.goto(path))?.status(), path).toBe(403);
  }
  await expect(officer.getByRole("heading", { name: "Your role cannot open this page" })).toBeVisible();
  await expect(officer.getByRole("navigation", { name: "Main" }).locator('a[href="/staff"]')).toHaveCount(0);

  const [loan] = (await api(other, "GET", "/loans")).items;
  for (const path of [
    `/loans/${loan.id}`,
    `/members/${loan.memberId}`,
    `/unions/${loan.unionId}`,
    `/loans/new?memberId=${loan.memberId}`,
    "/loans/nonsense",
  ]) {
    expect((await officer.goto(path))?.status(), path).toBe(404);
    expect(await officer.content()).not.toContain(loan.loanNumber);
  }

  const stranger = await visit();
  await stranger.goto(`/loans/${loan.id}`);
  await fillSignIn(stranger, "officer2@demo.test", "not the password");
  await expect(stranger.getByText("do not match an active account")).toBeVisible();
  await fillSignIn(stranger, "officer2@demo.test", "potters-demo");
  await expect(stranger.getByRole("heading", { name: loan.borrowerName, exact: true })).toBeVisible();
});

test("signing out revokes the session, even for a copy of its cookie", async ({ signIn, visit }) => {
  const [page, thief] = [await signIn("auditor"), await visit()];
  await thief.context().addCookies(await page.context().cookies());
  expect((await thief.request.get("/api/v1/me")).status()).toBe(200);
  expect(
    (
      await thief.request.post("/api/v1/me/password", { headers: { origin: "https://elsewhere.test" } })
    ).status(),
  ).toBe(403);

  await page.getByRole("button", { name: /Profile menu/ }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await page.waitForURL("/sign-in");
  expect((await thief.request.get("/api/v1/me")).status()).toBe(401);
});

test("search finds a member by keyboard, whatever the accents and word order", async ({ signIn }) => {
  const page = await signIn("officer");
  await expect(async () => {
    await page.keyboard.press("Control+k");
    await expect(page.getByRole("dialog")).toBeVisible({ timeout: 2000 });
  }).toPass();
  await page.keyboard.type("adebayo ola 0172");
  await expect(page.getByRole("option").first()).toContainText("Ọlá Adébáyọ̀");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("heading", { name: "Ọlá Adébáyọ̀" })).toBeVisible();
});

test("on a phone, many tabs fold, a long form keeps its button in view, and a date is read back", async ({
  signIn,
}) => {
  const page = await signIn("admin", { viewport: PHONE, home: false });
  await page.goto("/settings");
  await page.locator("summary", { hasText: "Company" }).tap();
  await page.getByRole("link", { name: "Data" }).tap();
  await expect(page.locator("summary", { hasText: "Data" })).toBeVisible();
  await expect(page.getByRole("link", { name: "Maintenance" })).toBeHidden();

  await page.goto("/members/new");
  await expect(page.getByRole("button", { name: "Register member" })).toBeInViewport();
  await page.getByLabel("Date of birth").fill("1972-07-06");
  await expect(page.getByLabel("Date of birth")).toHaveAccessibleDescription("6 Jul 1972");
});

test("a list sorts, pages and searches through its address", async ({ signIn }) => {
  const page = await signIn("admin", { home: false });
  await page.goto("/loans?status=COMPLETED");
  const firstRow = page.locator("tbody tr").first();
  await page.getByRole("searchbox").click();
  await page.getByRole("columnheader").getByRole("button", { name: "Amount" }).click();
  await page.waitForURL(/sort=-principal/);
  await expect(firstRow).toContainText("₦150,000.00");
  const top = await firstRow.innerText();

  await page.getByRole("link", { name: "Next" }).click();
  await expect(firstRow).not.toHaveText(top, { useInnerText: true });
  await page.getByRole("link", { name: "Previous" }).click();
  await expect(firstRow).toHaveText(top, { useInnerText: true });

  await page.getByRole("searchbox").fill("nobody by this name");
  await page.getByRole("button", { name: "Clear filters" }).click();
  await page.waitForURL("/loans?sort=-principal");
  await expect(page.getByRole("searchbox")).toHaveValue("");
});

test("a repayment whose reply is lost is recorded once when it is sent again", async ({ signIn }) => {
  const page = await signIn("officer3", { viewport: PHONE, home: false });
  const [loan] = (await api(page, "GET", "/loans?status=ACTIVE")).items;
  const count = async () => (await api(page, "GET", `/repayments/totals?loanId=${loan.id}`)).count;
  const before = await count();

  await page.goto(`/loans/${loan.id}`);
  await page.route(`**/loans/${loan.id}`, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await page.route("**/submissions/*", (route) => route.abort());
  await page.getByRole("button", { name: "Record repayment" }).click();
  await page.getByLabel("Amount received").fill("150");
  await page.getByRole("button", { name: "Record ₦150.00" }).click();
  await expect(page.getByText("This may have been recorded")).toBeVisible();
  await page.getByRole("button", { name: "Record ₦150.00" }).click();
  await expect(page.getByText("₦150.00 is recorded")).toBeVisible();
  expect(await count()).toBe(before + 1);
});

test("a supervisor approves several loans at once", async ({ signIn }) => {
  const [officer, supervisor] = [
    await signIn("officer4", { home: false }),
    await signIn("supervisor2", { home: false }),
  ];
  const [[union], [type]] = [
    (await api(officer, "GET", "/unions")).items,
    (await api(officer, "GET", "/loan-types?q=weekly")).items,
  ];
  const loans = [];
  for (const firstName of ["Taiwo", "Kehinde"]) {
    const member = await api(officer, "POST", "/members", {
      unionId: union.id,
      firstName,
      lastName: "Ibeji",
    });
    loans.push(
      await api(officer, "POST", "/loans", {
        memberId: member.id,
        loanTypeId: type.id,
        principal: "20000",
        instalments: 10,
        submit: true,
      }),
    );
  }
  await supervisor.goto("/approvals", { waitUntil: "networkidle" });
  for (const { loanNumber } of loans) await supervisor.getByLabel(`Choose ${loanNumber}`).check();
  await supervisor.getByRole("button", { name: "Approve 2 loans" }).click();
  await expect(supervisor.getByRole("dialog")).toContainText("₦40,000.00");
  await supervisor.getByRole("dialog").getByRole("button", { name: "Approve 2 loans" }).click();
  await expect(supervisor.getByText("Approved 2 loans.")).toBeVisible();
  for (const { id } of loans) expect((await api(officer, "GET", `/loans/${id}`)).status).toBe("APPROVED");
});

test("the profile menu works by keyboard, and its theme lasts", async ({ signIn }) => {
  const page = await signIn("auditor");
  const button = page.getByRole("button", { name: /^Profile menu/ });
  await expect(async () => {
    await button.press("Enter");
    await expect(page.getByRole("menu")).toBeFocused({ timeout: 500 });
  }).toPass();
  await expectUsable(page);
  await page.keyboard.press("Escape");
  await expect(button).toBeFocused();
  for (const key of ["Enter", "ArrowUp", "ArrowUp", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("menu")).toBeHidden();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
