import { once } from "node:events";
import http from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createWorld, type World } from "@/test/world";
import { isApiRequest, serveApi } from "./serve-api";

let world: World;
let server: http.Server;
const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
beforeAll(async () => {
  world = await createWorld();
  server = http.createServer(serveApi).listen(0, "127.0.0.1");
  await once(server, "listening");
});
afterAll(() => {
  agent.destroy();
  server.close();
});

async function send(method: string, path: string, headers = {}, body?: string | Buffer) {
  const request = http.request({
    agent,
    method,
    host: "127.0.0.1",
    port: (server.address() as AddressInfo).port,
    path: `/api/v1${path}`,
    headers: { authorization: `Bearer ${world.admin.token}`, ...headers },
  });
  const [response] = await once(request.end(body), "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

test("only plainly spelt addresses of the API skip Next.js", () => {
  const taken = ["/api/v1/me", "/api/v1/loans?q=a/../b", "/api/v1/openapi.json"];
  const left = ["/api/v1", "/api/v1/me/", "/api/v1//me", "/api/v1/../health", "/api/v1/%2e%2e/x", "/loans"];
  expect([...taken, ...left].filter((url) => isApiRequest({ url } as never))).toEqual(taken);
});

test("replies, refusals and downloads carry the security headers, and HEAD has no body", async () => {
  for (const path of ["/me", "/nothing-here", "/exports/list?list=/unions&format=csv"]) {
    const [got, head] = [await send("GET", path), await send("HEAD", path)];
    expect(got.headers).toMatchObject({ "x-content-type-options": "nosniff", "cache-control": "no-store" });
    expect(got.body.length).toBeGreaterThan(0);
    expect([head.status, head.headers["content-type"], head.body.length]).toEqual([
      got.status,
      got.headers["content-type"],
      0,
    ]);
  }
});

test("a long reply is compressed for a client that takes gzip, and for no other", async () => {
  const plain = await send("GET", "/users", { "accept-encoding": "gzip;q=0, br" });
  const packed = await send("GET", "/users", { "accept-encoding": "br, gzip;q=0.5" });
  expect([plain.headers["content-encoding"], packed.headers["content-encoding"]]).toEqual([
    undefined,
    "gzip",
  ]);
  expect(gunzipSync(packed.body)).toEqual(plain.body);
});

test("a body that is too large, or never read, gets its refusal, and the connection serves the next request", async () => {
  const large = Buffer.alloc(5 * 2 ** 20, "x");
  expect((await send("POST", "/unions", {}, large)).status).toBe(413);
  expect((await send("POST", "/imports/members", { authorization: "" }, large)).status).toBe(401);
  const made = await send(
    "POST",
    "/unions",
    {},
    JSON.stringify({ name: "Ọjà Ọba", creditOfficerId: world.officer.id }),
  );
  expect([made.status, JSON.parse(made.body.toString()).name]).toEqual([201, "Ọjà Ọba"]);
});
