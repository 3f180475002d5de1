// What can be told of a picture from its bytes. Pure: a browser draws half a JPEG without complaint, so it checks too.

const textAt = (bytes: Uint8Array, at: number, length: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const JPEG = { start: 0xffd8, scan: 0xffda, end: 0xffd9, padding: 0xffff };

/** The headers are stepped over, because a thumbnail among them has an end mark of its own. */
function isWholeJpeg(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at] === 0xff && ![JPEG.scan, JPEG.end].includes(view.getUint16(at)))
    at += view.getUint16(at) === JPEG.padding ? 1 : 2 + view.getUint16(at + 2);
  for (; at + 2 <= bytes.length; at += 1) if (view.getUint16(at) === JPEG.end) return true;
  return false;
}

function isWholePng(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  for (let at = 8; at + 12 <= bytes.length; at += 12 + view.getUint32(at))
    if (textAt(bytes, at + 4, 4) === "IEND") return true;
  return false;
}

/** A JPEG, PNG or WebP that stops before its end. */
export function isCutShort(bytes: Uint8Array): boolean {
  if (bytes.length >= 2 && viewOf(bytes).getUint16(0) === JPEG.start) return !isWholeJpeg(bytes);
  if (textAt(bytes, 1, 3) === "PNG") return !isWholePng(bytes);
  return textAt(bytes, 8, 4) === "WEBP" && viewOf(bytes).getUint32(4, true) + 8 > bytes.length;
}

export function isHeic(bytes: Uint8Array): boolean {
  return /^ftyp(hei[cmsx]|hev[cmsx]|mif1|msf1)$/.test(textAt(bytes, 4, 8));
}

export const CUT_SHORT = "This picture is cut short, so part of it is missing. Take it or choose it again.";
export const HEIC_ADVICE =
  "This is a HEIC picture, which Potters cannot show. Take a screenshot of it and choose that, or set the camera to save JPEG (“Most Compatible” on an iPhone) and take it again.";
