// Quick ways in, for tests that are not about signing in: each person signs in once, and set-up needs no page.
import { randomUUID } from "node:crypto";
import { request, type Cookie, type Page } from "@playwright/test";
import { DESK, expect, test as base } from "./fixtures";
import type { Server } from "./potters";
import { requestSignIn } from "./sign-in-request";

const PASSWORD = "potters-demo";

/** Someone who is signed in. Their calls go straight to the server, whatever has become of a browser's signal. */
export interface Person {
  id: string;
  email: string;
  cookies: Cookie[];
  get: (path: string) => Promise<any>;
  post: (path: string, data: object) => Promise<any>;
  /** Of any reply, for a call that may be refused. */
  status: (path: string) => Promise<number>;
}

export async function signedIn({ url }: Server, email: string, password = PASSWORD): Promise<Person> {
  const client = await request.newContext({ baseURL: url });
  await requestSignIn(client, email, password);
  const { cookies } = await client.storageState();
  await client.dispose();

  const cookie = cookies.map(({ name, value }) => `${name}=${value}`).join("; ");
  const headers = { cookie, origin: url, "content-type": "application/json" };
  const send = (path: string, data?: object) =>
    fetch(`${url}/api/v1${path}`, { method: data ? "POST" : "GET", headers, body: JSON.stringify(data) });
  async function call(path: string, data?: object) {
    const response = await send(path, data);
    if (!response.ok) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
    return response.json();
  }
  const status = async (path: string) => (await send(path)).status;
  return { id: (await call("/me")).id, email, cookies, get: call, post: call, status };
}

export interface Office {
  admin: Person;
  supervisor: Person;
  /** A new officer in the supervisor's team, whose pages carry nothing of the demo's or of other tests. */
  hire: () => Promise<Person>;
}

interface Opening {
  server?: Server;
  viewport?: typeof DESK;
  installs?: boolean;
  /** Runs before the first page loads. */
  prepare?: (page: Page) => Promise<unknown>;
}

export type Open = (who: Person, path: string, options?: Opening) => Promise<Page>;

export const test = base.extend<{ open: Open }, { office: Office }>({
  office: [
    async ({ demo }, provide) => {
      const admin = await signedIn(demo, "admin@demo.test");
      const supervisor = await signedIn(demo, "supervisor@demo.test");
      async function hire() {
        const tag = randomUUID().slice(0, 6);
        const { email } = await admin.post("/users", {
          email: `field.${tag}@example.test`,
          firstName: "Zainab",
          lastName: tag,
          role: "CREDIT_OFFICER",
          supervisorId: supervisor.id,
          password: PASSWORD,
          mustChangePassword: false,
        });
        return signedIn(demo, email);
      }
      await provide({ admin, supervisor, hire });
    },
    { scope: "worker" },
  ],

  async open({ visit }, provide) {
    await provide(async (who, path, { server, viewport = DESK, installs, prepare } = {}) => {
      const page = await visit({ server, viewport, installs });
      await page.context().addCookies(who.cookies);
      await prepare?.(page);
      await page.goto(path);
      expect(page.url()).not.toContain("/sign-in");
      return page;
    });
  },
});
