import type { IncomingMessage } from "node:http";

/** A client refuses an encoding that it names by giving it a quality of zero. */
const ACCEPTS = {
  br: /\bbr\b(?!;\s*q=0(\.0*)?\s*(,|$))/,
  gzip: /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/,
};

export function acceptsEncoding({ headers }: IncomingMessage, encoding: keyof typeof ACCEPTS): boolean {
  return ACCEPTS[encoding].test(String(headers["accept-encoding"] ?? ""));
}
