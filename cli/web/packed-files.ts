// The build packs each script and style sheet with Brotli, which is a seventh smaller than the gzip that Next.js sends.
import fs from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { acceptsEncoding } from "@/lib/platform/http/accepts-encoding";
import { SECURITY_HEADERS } from "@/lib/platform/http/security-headers";
import { PACKAGE_ROOT } from "../package-root";

const FOLDER = path.join(PACKAGE_ROOT, "dist", "app", ".next", "static", "chunks");
const CHUNK = /^\/_next\/static\/chunks\/([\w.~-]+\.(?:js|css))$/;

/** Sends the packed copy of a script or a style sheet. False leaves the request to Next.js. */
export async function sendPackedFile(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  const name = CHUNK.exec(request.url ?? "")?.[1];
  if (!name || request.method !== "GET" || !acceptsEncoding(request, "br")) return false;
  const body = await fs.readFile(path.join(FOLDER, `${name}.br`)).catch(() => null);
  if (!body) return false;
  response.writeHead(200, {
    ...SECURITY_HEADERS,
    "content-type": `text/${name.endsWith(".css") ? "css" : "javascript"}; charset=utf-8`,
    "content-encoding": "br",
    "content-length": body.length,
    // A chunk's name changes with its content.
    "cache-control": "public, max-age=31536000, immutable",
    vary: "accept-encoding",
  });
  response.end(body);
  return true;
}
