import { MAX_FILE_MEGABYTES } from "@/lib/platform/files/limits";
import { CUT_SHORT, HEIC_ADVICE, isCutShort, isHeic } from "@/lib/platform/files/pictures";
import { callApi, NO_CONNECTION, REPLY_LOST } from "@/lib/platform/http/call-api";
import type { Result } from "@/lib/platform/operations/result";

/** The longest side in pixels: enough to read a page of small print, to know a face, or to fill a small frame. */
export const LONGEST_SIDE = { document: 2000, photo: 640, avatar: 320 };

const SMALL_ENOUGH_BYTES = 300 * 1024;
const JPEG_QUALITY = 0.8;

/** A phone's photo, upright, at a fraction of its size and without the place where it was taken. */
async function shrink(file: File, picture: ImageBitmap, longestSide: number): Promise<Blob> {
  const scale = Math.min(1, longestSide / Math.max(picture.width, picture.height));
  // JPEG would only blur a small scan or screenshot.
  if (scale === 1 && file.type === "image/png" && file.size <= SMALL_ENOUGH_BYTES) return file;

  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(picture.width * scale));
  canvas.height = Math.max(1, Math.round(picture.height * scale));
  const pen = canvas.getContext("2d");
  if (!pen) return file;
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  picture.close();
  return (await new Promise<Blob | null>((done) => canvas.toBlob(done, "image/jpeg", JPEG_QUALITY))) ?? file;
}

interface Prepared {
  body: Blob;
  isPicture: boolean;
  /** Why it should not be sent, so that it uses up nobody's data. */
  problem?: string;
}

/** A browser that can draw HEIC turns it into JPEG. Anything else that it cannot draw is left for the server to judge. */
export async function prepare(file: File, longestSide: number): Promise<Prepared> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (isCutShort(bytes)) return { body: file, isPicture: true, problem: CUT_SHORT };
  const picture = await createImageBitmap(file).catch(() => null);
  if (!picture && isHeic(bytes)) return { body: file, isPicture: true, problem: HEIC_ADVICE };
  const body = picture ? await shrink(file, picture, longestSide) : file;
  const isTooLarge = body.size > MAX_FILE_MEGABYTES * 1024 * 1024;
  const problem = isTooLarge ? `This file is larger than the limit of ${MAX_FILE_MEGABYTES} MB.` : undefined;
  return { body, isPicture: picture !== null, problem };
}

export async function upload<Data>(
  method: "POST" | "PUT",
  path: string,
  file: File,
  longestSide: number,
): Promise<Result<Data>> {
  const { body, problem } = await prepare(file, longestSide);
  if (problem)
    return {
      ok: false,
      status: 422,
      error: { code: "INVALID_INPUT", message: problem, fields: { file: problem } },
    };
  const mayBeLost = method === "POST" && navigator.onLine;
  const result = await callApi<Data>(path, { method, body });
  return result === NO_CONNECTION && mayBeLost ? REPLY_LOST : result;
}
