import { Dice } from "@/cli/demo/dice";
import { openStandIn, type StandIn } from "@/test/sms-provider";
import type { Book } from "./book";
import { percentile, report, throughput } from "./measure";
import { CLIENTS, deskFor, sendSheet, type Desk } from "./writes";

const ROUNDS = 12;
const SECONDS = 3;

/** As a company runs it: with safeguards on, and text messages going to a stand-in that answers at once. */
export async function switchGuardsOn({ admin }: Book): Promise<StandIn> {
  const provider = await openStandIn("TERMII");
  await admin.fetch("PUT", "/api/v1/settings/sms", provider.settings);
  await admin.fetch("PATCH", "/api/v1/settings/safeguards", { enabled: true });
  return provider;
}

/**
 * Sheets with SMS off and on by turns, so that the growing tables weigh on both alike. While it is on, the app
 * also sends the messages. Short turns keep the machine's own swings out of the result.
 */
export async function measureSms(book: Book, desks: Desk[], provider: StandIn): Promise<void> {
  const sentBefore = provider.received.length;
  const switchOn = (): Promise<unknown> => book.admin.fetch("PUT", "/api/v1/settings/sms", provider.settings);
  const dice = new Dice(4);
  const rates = { off: [] as number[], on: [] as number[] };
  const sheets = (warmUpSeconds: number): Promise<number> =>
    throughput(
      CLIENTS,
      SECONDS,
      (client, turn) => sendSheet(deskFor(desks, client, turn), dice),
      warmUpSeconds,
    );
  await sheets(8);
  for (let round = 0; round < ROUNDS; round += 1) {
    for (const state of round % 2 === 0 ? (["off", "on"] as const) : (["on", "off"] as const)) {
      await (state === "on" ? switchOn() : book.admin.send("DELETE", "/api/v1/settings/sms"));
      rates[state].push(await sheets(1));
    }
  }
  await switchOn();
  const [off, on] = [rates.off, rates.on].map((each) => each.reduce((a, b) => a + b) / ROUNDS) as [
    number,
    number,
  ];
  const range = (each: number[]): string =>
    `${percentile(each, 0).toFixed(1)} to ${percentile(each, 1).toFixed(1)}`;
  report({
    name: "Sheets, slower with SMS on by",
    value: (off / on - 1) * 100,
    unit: "%",
    atMost: 10,
    beside: `sheets/s: off ${range(rates.off)}, on ${range(rates.on)}; ${provider.received.length - sentBefore} messages sent`,
  });
}
