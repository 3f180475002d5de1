// Measures the production build over HTTP, with durable commits and row-level security on.
//   npm run bench [-- --loans N] [-- --only reads,reports,busy,writes,sms,close,crowd,scaling,scripts,memory,bank,verify,history]
import os from "node:os";
import { parseArgs } from "node:util";
import { measureStatement } from "./bank";
import { openBook } from "./book";
import { measureClose } from "./closing";
import { measureMemory, measureSheetScripts, measureSignInPage } from "./footprint";
import { peakMegabytes, reportMemory } from "./measure";
import { measureMe, measureReads, measureScaling } from "./reads";
import { measureBusyDay, measureLongerHistory, measureReports, waitForSums } from "./reports";
import { measureSms, switchGuardsOn } from "./sms";
import { findDesks, measureBareSql, measureCrowd, measureWrites } from "./writes";

const { values } = parseArgs({
  options: { loans: { type: "string", default: "100000" }, only: { type: "string" } },
});
const loans = Number(values.loans);
const wants = (part: string): boolean => values.only?.split(",").includes(part) ?? true;

console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.version}`);
const book = await openBook(loans);
try {
  // Before anything is written, so that both books are as they were made.
  if (wants("scaling")) {
    const small = await openBook(Math.ceil(loans / 10));
    await measureScaling(book, small).finally(() => small.server.destroy());
  }
  const provider = await switchGuardsOn(book);
  await waitForSums(book);
  const meMs = await measureMe(book);
  // Before the baseline's own payments, so that the day is a quiet one.
  if (wants("reports")) await measureReports(book, meMs);
  if (wants("busy")) await measureBusyDay(book);
  const desks = await findDesks(book);
  const bareRate = await measureBareSql(book, desks);
  const baselines = `/me ${meMs.toFixed(1)} ms, bare SQL ${Math.round(bareRate)}/s`;

  const peak = await peakMegabytes(book.server.process.pid ?? 0, async () => {
    if (wants("reads")) await measureReads(book, meMs, baselines);
    if (wants("crowd")) for (const pauseSeconds of [10, 4]) await measureCrowd(desks, pauseSeconds);
    if (wants("writes")) await measureWrites(desks, bareRate, baselines);
    if (wants("close")) await measureClose(book, desks);
  });
  reportMemory("Memory, during all of the above", peak, 500);

  if (wants("sms")) await measureSms(book, desks, provider);
  if (wants("scripts")) await measureSheetScripts(book);
  if (wants("scripts")) await measureSignInPage(book);
  if (wants("memory")) await measureMemory(book);
  if (wants("bank")) await measureStatement(book);
  if (wants("verify")) {
    const { code, output } = await book.server.run("verify");
    console.log(output.trim());
    process.exitCode = code as number;
  }
  if (wants("history")) await measureLongerHistory(book);
} finally {
  await book.server.destroy();
}
process.exit();
