import { expect, test } from "vitest";
import { PICTURE } from "@/test/documents";
import { createWorld } from "@/test/world";
import { isCutShort } from "@/lib/platform/files/pictures";

/** A start, a header that holds a thumbnail's own end mark, a scan, and an end. */
const JPEG = Buffer.from("ffd8" + "ffe10008ffd80000ffd9" + "ffda00040000" + "12ff0034" + "ffd9", "hex");
const WEBP = Buffer.from("RIFF\x0c\0\0\0WEBPVP8 \0\0\0\0", "latin1");
const HEIC = Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic", "latin1");

test("a picture is cut short wherever it stops before its end, and whole with anything after that", () => {
  for (const [whole, shortest] of [
    [JPEG, 2],
    [WEBP, 12],
    [Buffer.from(PICTURE), PICTURE.length - 40],
  ] as const) {
    expect([isCutShort(whole), isCutShort(Buffer.concat([whole, HEIC]))]).toEqual([false, false]);
    for (let length = shortest; length < whole.length; length += 1)
      expect(isCutShort(whole.subarray(0, length)), `${length} bytes`).toBe(true);
  }
});

test("a photo that is cut short, or HEIC, is refused with what to do, and the old one is kept", async () => {
  const { officer, newMember } = await createWorld();
  const path = `/members/${(await newMember()).id}/photo`;
  await officer.ok("PUT", path, PICTURE);
  expect((await officer.refused(422, "PUT", path, JPEG.subarray(0, -2))).message).toContain("cut short");
  expect((await officer.refused(422, "PUT", path, HEIC)).message).toContain("save JPEG");
  expect(await officer.get(path)).toEqual(Buffer.from(PICTURE));
});
