// Cuts Inter down to the letters of Nigeria's languages and the signs that the app shows: npx tsx scripts/subset-font.ts
import fs from "node:fs";
import { createRequire } from "node:module";

type Subset = (font: Buffer, text: string, options: object) => Promise<Buffer>;

const require = createRequire(import.meta.url);
const subset = require("subset-font") as Subset;

const range = (from: number, to: number): string =>
  String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, at) => from + at));
const text = `${range(0x20, 0x7e)}${range(0xa0, 0xff)}${range(0x300, 0x304)}\u0323ẸẹỌọṢṣỊịỤụṄṅŃńǸǹḾḿƁɓƊɗƘƙƳƴ₦₵€–—‘’“”•…−→⌘`;

const font = await subset(fs.readFileSync(require.resolve("inter-ui/variable/InterVariable.woff2")), text, {
  targetFormat: "woff2",
  // Joining and placing tone marks, kerning, and figures of one width. The alternate letters would be nearly half of the file.
  keepFeatures: ["ccmp", "mark", "mkmk", "kern", "tnum"],
  variationAxes: { opsz: 14, wght: { min: 400, max: 700 } },
});
fs.writeFileSync("app/fonts/inter.woff2", font);
console.log(`Wrote ${font.length} bytes.`);
