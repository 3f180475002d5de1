// Checks Potters against figures and files made elsewhere: npm run test:reference -- DIR
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { messageOf } from "@/cli/failure";
import { checkApr, checkRepayments, checkSchedule } from "./reference/lending";
import { checkOldSystem } from "./reference/old-system";

const given = process.argv[2] ?? "";
const folder = [given, path.join(given, "reference")].find((dir) =>
  existsSync(path.join(dir, "schedules.json")),
);
if (!given || !folder) {
  console.error(
    "Usage: npm run test:reference -- DIR, where DIR holds schedules.json, repayments.json and apr.json",
  );
  process.exit(2);
}

const tally = { passed: 0, failed: 0 };

async function check(name: string, work: () => unknown): Promise<void> {
  try {
    await work();
    tally.passed += 1;
  } catch (error) {
    tally.failed += 1;
    console.error(`${name}: ${messageOf(error)}`);
  }
}

async function checkFile<Case>(file: string, checkCase: (reference: Case) => void): Promise<void> {
  const cases = JSON.parse(readFileSync(path.join(folder ?? "", file), "utf8")) as (Case & { id: string })[];
  for (const reference of cases) await check(`${file} ${reference.id}`, () => checkCase(reference));
  console.log(`${file}: ${cases.length} cases`);
}

await checkFile("schedules.json", checkSchedule);
await checkFile("repayments.json", checkRepayments);
await checkFile("apr.json", checkApr);

const backup = [given, path.join(given, "..")]
  .map((dir) => path.join(dir, "old-system", "backup.json"))
  .find(existsSync);
if (backup) await check("old-system/backup.json", () => checkOldSystem(backup, check));
else console.log("old-system/backup.json: not in or beside this folder, so not checked");

console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
