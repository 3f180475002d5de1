// The manual's files. The build copies docs/ beside the server, so Help and the repository show the same pages.
import { readFile } from "node:fs/promises";
import path from "node:path";

/** Only lower-case names between slashes, so that no address reaches outside the manual. */
const PAGE_NAME = /^[a-z-]{1,40}(\/[a-z-]{1,40}){1,2}$/;
const PICTURE_FILE = /^[a-z-]{1,40}\.webp$/;

export const INDEX_PAGE = "README";

async function readIfThere(file: string): Promise<Buffer | null> {
  try {
    return await readFile(path.join(/* turbopackIgnore: true */ process.cwd(), "docs", file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return null;
    throw error;
  }
}

/** A page's name is its path under docs/ without the ending, such as `guides/officer`. */
export async function readMarkdown(name: string): Promise<string | null> {
  if (name !== INDEX_PAGE && !PAGE_NAME.test(name)) return null;
  return (await readIfThere(`${name}.md`))?.toString() ?? null;
}

export async function readPicture(file: string): Promise<Buffer | null> {
  return PICTURE_FILE.test(file) ? readIfThere(`pictures/${file}`) : null;
}
