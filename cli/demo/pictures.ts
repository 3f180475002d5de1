// Drawings that stand in for photos and scans, so that the demo shows no real person or paper.
import { crc32, deflateSync } from "node:zlib";
import { nth } from "./dice";

type Colour = readonly [red: number, green: number, blue: number];

const BACKGROUNDS: Colour[] = [
  [214, 232, 222],
  [238, 226, 204],
  [213, 224, 240],
  [236, 218, 224],
];
const CLOTHS: Colour[] = [
  [20, 102, 74],
  [176, 92, 32],
  [44, 78, 148],
  [134, 44, 84],
  [92, 64, 140],
];

function chunk(name: string, data: Buffer): Buffer {
  const framed = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
  framed.writeUInt32BE(data.length);
  framed.writeUInt32BE(crc32(framed.subarray(4, -4)), framed.length - 4);
  return framed;
}

/** A PNG, from the colour at each point. Both coordinates run from 0 to 1. */
export function draw(width: number, height: number, colourAt: (x: number, y: number) => Colour): Buffer {
  const rowLength = 1 + width * 3;
  const pixels = Buffer.alloc(rowLength * height);
  for (let y = 0; y < height; y += 1)
    for (let x = 0; x < width; x += 1) pixels.set(colourAt(x / width, y / height), y * rowLength + 1 + x * 3);
  // Eight bits for each of red, green and blue.
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(pixels)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

function figureAt(x: number, y: number, variant: number): Colour {
  if (Math.hypot(x - 0.5, (y - 0.4) * 0.88) < 0.19) return y < 0.31 ? nth(CLOTHS, variant) : [124, 82, 56];
  return Math.hypot(x - 0.5, y - 1.05) < 0.41 ? nth(CLOTHS, variant) : nth(BACKGROUNDS, variant);
}

export function drawPortrait(variant: number): Buffer {
  return draw(240, 240, (x, y) => figureAt(x, y, variant));
}

/** A page with a coloured heading, and bars where its words would be. */
export function drawPage(variant: number): Buffer {
  return draw(210, 297, (x, y) => {
    const isInMargin = x < 0.12 || x > 0.88 - ((Math.floor(y / 0.05) + variant) % 3) * 0.08 || y > 0.88;
    if (isInMargin || y < 0.08) return [250, 249, 246];
    if (y < 0.12) return nth(CLOTHS, variant);
    return y > 0.2 && y % 0.05 < 0.012 ? [168, 162, 158] : [250, 249, 246];
  });
}

/** A card with a portrait, and bars where its words would be. */
export function drawCard(variant: number): Buffer {
  return draw(480, 300, (x, y) => {
    if (y < 0.16) return nth(CLOTHS, variant);
    if (x > 0.06 && x < 0.36 && y > 0.3 && y < 0.78)
      return figureAt((x - 0.06) / 0.3, (y - 0.3) / 0.48, variant);
    const line = Math.floor((y - 0.3) / 0.12);
    const isBar =
      line >= 0 && line < 4 && (y - 0.3) % 0.12 < 0.04 && x > 0.42 && x < 0.92 - ((line + variant) % 3) * 0.1;
    return isBar ? [168, 162, 158] : [250, 249, 246];
  });
}
