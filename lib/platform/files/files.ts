import { createHash } from "node:crypto";
import { download, invalid, readBody } from "@/lib/platform/operations";
import { MAX_FILE_MEGABYTES } from "./limits";
import { CUT_SHORT, HEIC_ADVICE, isCutShort, isHeic } from "./pictures";

const PICTURES = ["image/jpeg", "image/png", "image/webp"];

const ACCEPTED = {
  photo: { types: PICTURES, words: "a JPEG, PNG or WebP picture" },
  document: { types: [...PICTURES, "application/pdf"], words: "a PDF, or a JPEG, PNG or WebP picture" },
};

export interface Upload {
  bytes: Uint8Array<ArrayBuffer>;
  contentType: string;
  extension: string;
  sha256: string;
}

/** Reads a file and judges it by its content. Its name and the type that the sender claims count for nothing. */
export async function readUpload(
  body: ReadableStream<Uint8Array> | null,
  kind: keyof typeof ACCEPTED,
  megabytes = MAX_FILE_MEGABYTES,
): Promise<Upload> {
  const bytes = new Uint8Array(await readBody(body, megabytes));
  if (bytes.length === 0) throw invalid("file", "This file is empty.");
  if (isHeic(bytes)) throw invalid("file", HEIC_ADVICE, "UNSUPPORTED_FILE");
  const { fileTypeFromBuffer } = await import("file-type");
  const detected = await fileTypeFromBuffer(bytes).catch(() => undefined);
  const { types, words } = ACCEPTED[kind];
  if (!detected || !types.includes(detected.mime))
    throw invalid("file", `This file is not ${words}.`, "UNSUPPORTED_FILE");
  if (isCutShort(bytes)) throw invalid("file", CUT_SHORT, "DAMAGED_FILE");
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  return { bytes, contentType: detected.mime, extension: detected.ext, sha256 };
}

/** The sender's name for a file, with no folders or invisible characters, ending as its content says it should. */
export function storedName(given: string | null | undefined, extension: string): string {
  const base = (given ?? "").split(/[/\\]/).at(-1) ?? "";
  const stem = base.replace(/\p{Cf}/gu, "").replace(/\.[a-z]\w{0,4}$/i, "");
  return `${[...stem.replace(/^[.\s]+/, "")].slice(0, 100).join("") || "document"}.${extension}`;
}

/** A picture is shown, with scripts off. A PDF can hold a script, so it is saved and never opened as one of our pages. */
export function serveFile(bytes: Uint8Array, name: string, type: string): Response {
  const response = download(bytes, { name, type, inline: PICTURES.includes(type) });
  response.headers.set("content-security-policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox");
  response.headers.set("x-content-type-options", "nosniff");
  return response;
}
