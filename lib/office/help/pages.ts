import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import type { Role } from "@/lib/policy/roles";
import { INDEX_PAGE, readMarkdown } from "./files";
import { addressOf, anchorOf } from "./links";

export const OWN_GUIDES: Record<Role, string> = {
  CREDIT_OFFICER: "guides/officer",
  SUPERVISOR: "guides/supervisor",
  ADMIN: "guides/admin",
  AUDITOR: "guides/auditor",
};

export interface HelpPage {
  name: string;
  title: string;
  sections: { title: string; anchor: string }[];
  /** All that follows the title. */
  body: MarkedToken[];
}

export interface Shelf {
  title: string;
  pages: { address: string; title: string; summary: string }[];
}

/** The words of some Markdown, without its marks. */
export function plainText(tokens: Token[]): string {
  return tokens
    .map((token) => {
      if ("tokens" in token && token.tokens) return plainText(token.tokens);
      return "text" in token ? String(token.text) : "";
    })
    .join("");
}

export async function readHelpPage(name: string): Promise<HelpPage | null> {
  const markdown = await readMarkdown(name);
  if (markdown === null) return null;
  // The lexer has no extensions, so it gives only its own kinds of token.
  const [heading, ...body] = Lexer.lex(markdown) as MarkedToken[];
  if (heading?.type !== "heading") throw new Error(`The manual's page ${name} does not start with a title.`);
  const sections = body
    .filter((token) => token.type === "heading" && token.depth === 2)
    .map((token) => plainText([token]))
    .map((title) => ({ title, anchor: anchorOf(title) }));
  return { name, title: plainText(heading.tokens), sections, body };
}

/** An item of the index is a link, a colon and what the page covers. */
function listedPages(list: Tokens.List, reader: { role: Role }): Shelf["pages"] {
  return list.items.flatMap((item) => {
    const [link, ...rest] = Lexer.lexInline(item.text) as MarkedToken[];
    if (link?.type !== "link") return [];
    const address = addressOf(link.href, INDEX_PAGE, reader);
    return address ? [{ address, title: link.text, summary: plainText(rest).replace(/^: /, "") }] : [];
  });
}

/** The manual's index, with only the pages that the reader may open. */
export async function readShelves(reader: { role: Role }): Promise<Shelf[]> {
  const shelves: Shelf[] = [];
  for (const token of (await readHelpPage(INDEX_PAGE))?.body ?? []) {
    if (token.type === "heading") shelves.push({ title: token.text, pages: [] });
    if (token.type === "list") shelves.at(-1)?.pages.push(...listedPages(token, reader));
  }
  return shelves.filter(({ pages }) => pages.length > 0);
}
