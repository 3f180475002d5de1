import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { Lexer, marked, type Token } from "marked";
import { expect, test } from "vitest";
import { readMarkdown, readPicture } from "./files";
import { addressOf, anchorOf } from "./links";
import { OWN_GUIDES, plainText, readShelves } from "./pages";

const filesIn = (folder: string, ending: RegExp) =>
  (readdirSync(folder, { recursive: true }) as string[])
    .filter((file) => ending.test(file))
    .map((file) => `${folder}/${file}`);

const PAGES = filesIn("docs", /\.md$/);
const GUIDES = PAGES.filter((file) => file.startsWith("docs/guides/"));
const EVERY_FILE = [...PAGES, "README.md", "CONTRIBUTING.md"];
const OFFICER = { role: "CREDIT_OFFICER" } as const;
const ADMIN = { role: "ADMIN" } as const;

function tokensOf(file: string, ...types: string[]) {
  const found: any[] = [];
  marked.walkTokens(Lexer.lex(readFileSync(file, "utf8")), (token: Token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

const anchorsOf = (file: string) => tokensOf(file, "heading").map((token) => anchorOf(plainText([token])));

test("every link, anchor and picture in the manual resolves", () => {
  const broken = EVERY_FILE.flatMap((file) =>
    tokensOf(file, "link", "image")
      .filter(({ href }) => {
        if (/^(https?|mailto):/.test(href)) return false;
        const [relative, anchor] = href.split("#");
        const target = relative ? path.join(path.dirname(file), relative) : file;
        return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      })
      .map(({ href }) => `${file}: ${href}`),
  );
  expect(broken).toEqual([]);
});

test("no two headings of a page share an anchor", () => {
  for (const file of PAGES) expect(anchorsOf(file), file).toEqual([...new Set(anchorsOf(file))]);
});

test("every picture is used and described, and together they stay under a megabyte", () => {
  const images = EVERY_FILE.flatMap((file) => tokensOf(file, "image"));
  const pictures = filesIn("docs/pictures", /./);
  expect(new Set(images.map(({ href }) => `docs/pictures/${path.basename(href)}`))).toEqual(
    new Set(pictures),
  );
  expect(images.filter(({ text }) => text.length < 20)).toEqual([]);
  expect(pictures.reduce((bytes, file) => bytes + statSync(file).size, 0)).toBeLessThan(1_000_000);
});

test("the index gives an admin every page, and an officer the guides", async () => {
  const listedFor = async (reader: typeof OFFICER | typeof ADMIN) =>
    (await readShelves(reader))
      .flatMap(({ pages }) => pages.map(({ address }) => `${address.replace("/help", "docs")}.md`))
      .sort();
  expect(await listedFor(ADMIN)).toEqual(PAGES.filter((file) => file !== "docs/README.md").sort());
  expect(await listedFor(OFFICER)).toEqual(GUIDES.toSorted());
});

test("the guides have no code and no programmer's words", () => {
  for (const file of GUIDES) {
    expect(tokensOf(file, "code", "codespan"), file).toEqual([]);
    expect(readFileSync(file, "utf8"), file).not.toMatch(/\b(API|UUID|IndexedDB|JSON|HTTP|PostgreSQL)\b/);
  }
});

test("each label in a role's guide is one that the source has", () => {
  const source = ["app", "components", "lib"]
    .flatMap((folder) => filesIn(folder, /(?<!\.test)\.tsx?$/))
    .map((file) => readFileSync(file, "utf8"))
    .join("\n");
  const labels = Object.values(OWN_GUIDES)
    .flatMap((name) => tokensOf(`docs/${name}.md`, "strong"))
    .flatMap(({ text }) => text.split(" → "))
    .filter((label) => label !== "⋯")
    // The screens make "Ask to reschedule" from "Reschedule".
    .map((label) => label.replace(/^Ask to (.)/, (_: string, first: string) => first.toUpperCase()));
  expect([...new Set(labels)].filter((label) => !source.includes(label))).toEqual([]);
});

test("a link leads into Help only where the reader can follow it", () => {
  expect(addressOf("rules/loans.md#dates", "guides/officer", OFFICER)).toBe("/help/guides/rules/loans#dates");
  expect(addressOf("../running/backups.md", "guides/admin", ADMIN)).toBe("/help/running/backups");
  expect(addressOf("../running/backups.md", "guides/admin", OFFICER)).toBeNull();
  expect(addressOf("../../CONTRIBUTING.md", "reference/architecture", ADMIN)).toBeNull();
});

test("a name that is not a page or a picture reads nothing", async () => {
  for (const name of ["../README", "guides/../../README", "guides/missing", "guides", "a".repeat(5000)])
    expect(await readMarkdown(name), name).toBeNull();
  for (const file of ["../README.md", "missing.webp"]) expect(await readPicture(file), file).toBeNull();
});
