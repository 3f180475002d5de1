// npm run test:crash [-- ROUNDS]
import { crashTest } from "./crash";

const rounds = Number(process.argv[2] ?? 20);
const { acknowledged } = await crashTest(rounds, console.log);
console.log(
  `After ${rounds} kills of each, all ${acknowledged} payments are there exactly once, and verify passes.`,
);
