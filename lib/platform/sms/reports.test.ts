import { createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { CLIENT_ADDRESS_HEADER } from "@/lib/people/sign-in/caller";
import { Client } from "@/test/client";
import { openSmsQueue } from "@/test/sms-queue";
import { travelTo } from "@/test/world";
import { deliverSms } from "./deliver";

const { w, talking, use, stored, statuses, queue } = await openSmsQueue();

const post = (body: string, headers = {}, query = "") =>
  new Client().send("POST", `/sms/reports${query}`, body, headers);
const signed = (body: string, key = w.termii.settings.apiKey) =>
  post(body, { "x-termii-signature": createHmac("sha512", key).update(body).digest("hex") });
// Spaced, so that only a signature over the bytes as they came would hold.
const reportOf = (id: string, status: string, message = "") =>
  `{ "type": "outbound",  "message_id": ${id}, "receiver": "2348031234567", "message": "${message}", "status": "${status}" }`;

test("Termii's count when signed, and neither a repeat nor a late one undoes a delivery", async () => {
  await queue();
  const { id } = (await w.sent())[0]!;
  const delivered = reportOf(id, "DELIVERED | Message delivered to handset");
  expect([(await post(delivered)).status, (await signed(delivered, "guess")).status]).toEqual([401, 401]);
  await signed(reportOf(String(BigInt(id) + 1n), "Delivered"));
  await signed(reportOf(id, "Message Sent"));
  expect(await statuses()).toEqual(["SENT"]);
  await signed(reportOf(id, "DND Active on Phone Number"));
  expect(await stored()).toMatchObject([{ status: "FAILED", error: expect.stringContaining("DND") }]);
  for (const body of [delivered, delivered, reportOf(id, "Message Failed"), reportOf(id, "Message Sent")])
    expect((await signed(body)).status).toBe(200);
  expect(await stored()).toMatchObject([{ status: "DELIVERED", error: null }]);
});

test("one that overtakes its send's reply is not lost, and one settles a message that was unknown", async () => {
  let early: Promise<unknown> | undefined;
  w.termii.hooks.onSend = ({ id }) => ((early = signed(reportOf(id, "Delivered"))), sleep(100));
  await queue();
  await deliverSms();
  await early;
  w.termii.hooks.onSend = () => [504, ""];
  await queue(1, "refund");
  await deliverSms();
  expect(await statuses()).toEqual(["DELIVERED", "UNKNOWN"]);
  await signed(reportOf("77", "Delivered", (await stored())[1]!.text!));
  expect(await statuses()).toEqual(["DELIVERED", "DELIVERED"]);
});

test("whatever else is properly signed is acknowledged, and a secret key replaces the API key", async () => {
  for (const body of [
    "",
    "[",
    "null",
    '{"type":"inbound"}',
    reportOf('"\\u0000\\ud800"', "Failed", "\\u0000\\ud800"),
  ])
    expect((await signed(body)).status, body).toBe(200);
  await use(w.termii, { secretKey: "signs reports" });
  expect([(await signed("{}")).status, (await signed("{}", "signs reports")).status]).toEqual([401, 200]);
});

test("those of Africa's Talking need the secret in their address", async () => {
  const { search } = new URL((await use(talking)).reportAddress);
  await queue();
  await deliverSms();
  const body = `id=${talking.received[0]!.id}&status=Failed&failureReason=AbsentSubscriber`;
  for (const query of ["", "?secret=", "?secret=guess"])
    expect((await post(body, {}, query)).status).toBe(401);
  expect((await signed(body)).status).toBe(401);
  expect(new URL((await use(talking)).reportAddress).search).toBe(search);
  await post(body, {}, search);
  expect(await stored()).toMatchObject([
    { status: "FAILED", error: expect.stringContaining("AbsentSubscriber") },
  ]);
});

test("they are limited in size and in rate", async () => {
  expect((await signed(" ".repeat(30_000))).status).toBe(413);
  vi.stubEnv("POTTERS_RATE_LIMIT", "20");
  travelTo("2030-01-01T10:00:00Z");
  const guess = async () => (await post("{}", { [CLIENT_ADDRESS_HEADER]: "127.0.0.2" })).status;
  expect([await guess(), await guess(), await guess()]).toEqual([401, 401, 429]);
});
