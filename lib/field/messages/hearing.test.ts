// Where messages go, how they are worded, and the signs that members no longer hear.
import { describe, expect, test } from "vitest";
import { openTextingWorld } from "@/test/texting";
import { hire } from "@/test/world";

const w = openTextingWorld();

describe("accounts", () => {
  test("a number that is changed or removed is told so, and other edits tell nobody", async () => {
    const member = await w.withPhone();
    await w.officer.patch(`/members/${member.id}`, { phone: member.phone, city: "Ibadan" });
    await w.officer.patch(`/members/${member.id}`, { phone: "08097654321" });
    await w.officer.patch(`/members/${member.id}`, { phone: null });
    await w.officer.patch(`/members/${member.id}`, { phone: "08097654322" });
    const sent = await w.sent();
    expect(sent.map(({ to }) => to).sort()).toEqual([member.phone, "+2348097654321"]);
    expect(sent[0]!.text).toContain("taken off your account");
  });

  test("a twin's number is told when it is merged into a record with another", async () => {
    const [kept, twin] = [await w.withPhone(), await w.withPhone()];
    await w.admin.post(`/members/${kept.id}/merge`, { twinId: twin.id, reason: "One person" });
    expect(await w.sent()).toMatchObject([
      { to: twin.phone, text: expect.stringContaining("taken off your account") },
    ]);
  });

  test("staff with a phone hear of a changed password, once that is switched on", async () => {
    const [{ id }, withoutPhone] = [await hire("AUDITOR"), await hire("AUDITOR")];
    await w.admin.patch(`/users/${id}`, { phone: "08090000001" });
    await w.admin.post(`/users/${id}/reset-password`);
    await w.admin.patch("/settings/sms", { sendsPasswordChanged: true });
    for (const userId of [id, withoutPhone.id]) await w.admin.post(`/users/${userId}/reset-password`);
    expect(await w.sent()).toMatchObject([
      { to: "+2348090000001", text: expect.stringContaining("password was changed") },
    ]);
  });
});

describe("wording", () => {
  test("a member gets their own language, English where it has no template, and English once it is removed", async () => {
    const member = await w.withPhone();
    const { id: languageId } = await w.admin.post("/sms-languages", { name: "Yoruba" });
    await w.admin.refused(409, "POST", "/sms-languages", { name: "yoruba" });
    const body = "A ti gba {{amount}} fún ìfowópamọ́.";
    expect(await w.admin.ok("PUT", "/sms-templates/deposit", { languageId, body })).toMatchObject({
      segments: 2,
      cost: "16.00",
    });
    await w.admin.ok("PUT", "/sms-templates/withdrawal", { body: "{{amount}} out, {{receipt}}." });
    await w.officer.patch(`/members/${member.id}/messages`, { languageId });

    await w.deposit(member, "500");
    expect(await w.sent()).toMatchObject([
      { text: expect.stringContaining("A ti gba N500"), fields: { type: "unicode" } },
    ]);
    const { receiptNumber } = await w.withdraw(member, "100");
    expect(await w.news()).toEqual([`N100 out, ${receiptNumber}.`]);
    expect(await w.admin.post("/sms-templates/withdrawal/reset")).toMatchObject({
      isEdited: false,
      segments: 1,
    });
    await w.admin.ok("DELETE", `/sms-languages/${languageId}`);
    await w.deposit(member, "1");
    expect(await w.news()).toEqual(["We got N1 for savings; you have N401."]);
  });

  test.each([
    ["payment", "Thank you.", "Keep {{amount}}"],
    ["frame", "{{news}} Call your officer.", "Keep {{office}}"],
    ["payment", "{{amount}} {{officer}}", "no {{officer}}"],
  ])("the %s template cannot be “%s”", async (key, body, fault) => {
    expect((await w.admin.refused(422, "PUT", `/sms-templates/${key}`, { body })).fields.body).toContain(
      fault,
    );
  });
});

describe("signs", () => {
  const signs = async (key: string) => (await w.auditor.get(`/signs?safeguard=${key}`)).items;

  test("cutting messages back is a sign, and tells the auditors, and allowing more is not", async () => {
    const before = (await signs("messagesSilenced")).length;
    const warningsOf = async (method: string, body?: object) =>
      (await w.admin.ok(method, "/settings/sms", body)).warnings ?? [];
    expect(await warningsOf("PATCH", { monthlyCap: "1" })).toEqual([
      expect.stringContaining("stop at ₦1.00 a month"),
    ]);
    expect(await warningsOf("PATCH", { segmentPrice: "9" })).toHaveLength(1);
    expect(await warningsOf("PUT", { ...w.termii.settings, apiKey: "wrong on purpose" })).toHaveLength(1);
    expect(await warningsOf("PATCH", { monthlyCap: null })).toEqual([]);
    expect(await warningsOf("DELETE")).toHaveLength(1);
    expect([await warningsOf("PUT", w.termii.settings), await warningsOf("PUT", w.termii.settings)]).toEqual([
      [],
      [],
    ]);
    expect((await w.admin.patch("/settings/company", { phone: "0803 000 0000" })).warnings).toHaveLength(1);
    await w.admin.patch("/settings/company", { phone: "0809 555 0100" });
    expect(await signs("messagesSilenced")).toHaveLength(before + 6);
    expect(JSON.stringify(await w.auditor.get("/notices"))).toContain("no longer hear of their money");
  });

  test("rewording a message that could report a theft is a sign, and rewording a reminder is not", async () => {
    const reword = (key: string) =>
      w.admin.ok("PUT", `/sms-templates/${key}`, { body: "We got {{amount}}." });
    expect((await reword("withdrawal")).warnings).toEqual([
      expect.stringContaining("“Withdrawal” now reads: We got"),
    ]);
    expect((await reword("reminder")).warnings).toBeUndefined();
  });

  test("an officer with many members who do not hear is a sign, until they do", async () => {
    const inUnion = { unionId: w.otherUnion.id };
    const theirs = async () =>
      (await signs("membersUnheard")).filter(({ href }: any) => href.includes(w.otherOfficer.id));
    const [failing, optedOut] = [
      await w.withPhone(inUnion),
      await w.withPhone(inUnion),
      await w.withPhone(inUnion),
    ];
    await w.otherOfficer.patch(`/members/${optedOut.id}/messages`, { wantsReminders: false });
    await w.newMember(inUnion);
    expect(await theirs()).toEqual([]);

    await w.newMember({ ...inUnion, phone: (await w.withPhone()).phone });
    w.termii.hooks.onSend = () => [400, '{"message":"Invalid phone number"}'];
    for (const amount of ["1", "2"]) await w.deposit(failing, amount, {}, w.otherOfficer).then(w.sent);
    w.termii.hooks.onSend = undefined;
    const causes = "1 with no phone, 1 with a shared phone, 1 whose messages fail, 1 opted out of reminders";
    expect(await theirs()).toMatchObject([{ what: `4 of 5 members miss text messages: ${causes}.` }]);

    await w.deposit(failing, "3", {}, w.otherOfficer).then(w.sent);
    await w.otherOfficer.patch(`/members/${optedOut.id}/messages`, { wantsReminders: true });
    expect(await theirs()).toEqual([]);
  });
});
