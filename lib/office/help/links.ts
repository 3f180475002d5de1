// The manual's links are written for the repository, as paths between files. These turn them into addresses in Help.
import path from "node:path";
import { mayOpen } from "@/lib/policy/gates";
import type { Role } from "@/lib/policy/roles";
import { INDEX_PAGE } from "./files";

/** The id that GitHub gives a heading, so that one link works both there and in Help. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

/** Where a link on a page leads in Help. Null when Help does not serve it, or not to this reader. */
export function addressOf(href: string, fromPage: string, reader: { role: Role }): string | null {
  if (href.startsWith("#") || href.startsWith("https://")) return href;
  const [file = "", anchor] = href.split("#");
  const target = path.posix.join(path.posix.dirname(fromPage), file);
  if (target === `${INDEX_PAGE}.md`) return "/help";
  if (target.startsWith("../") || !/\.(md|webp)$/.test(target)) return null;
  const address = `/help/${target.replace(/\.md$/, "")}`;
  if (!mayOpen(reader, address)) return null;
  return anchor ? `${address}#${anchor}` : address;
}
