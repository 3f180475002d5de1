import os from "node:os";
import path from "node:path";
import { EmbeddedPostgres } from "@/cli/postgres/embedded";
import { startPotters, type Server } from "@/e2e/potters";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/company/demo-accounts";
import { dayIn } from "@/lib/lending/days";
import { User } from "./http";

export interface Book {
  server: Server;
  databaseUrl: string;
  admin: User;
  supervisor: User;
  officer: User;
  officers: User[];
}

/** Serves a demo of that size from the production build. Its folder is kept, and used again on the same day. */
export async function openBook(loans: number): Promise<Book> {
  const folder = path.join(os.tmpdir(), `potters-bench-${loans}-${dayIn("Africa/Lagos", new Date())}`);
  const started = performance.now();
  const server = await startPotters(["demo", "--loans", String(loans)], { POTTERS_DATA_DIR: folder });
  console.log(
    `Serving ${loans} loans from ${folder}, after ${Math.round((performance.now() - started) / 1000)} s`,
  );

  const postgres = new EmbeddedPostgres(path.join(folder, "postgres"));
  await postgres.isUp();
  const signIn = (email: string): Promise<User> => User.signIn(server.url, email, DEMO_PASSWORD);
  const admin = await signIn(DEMO_ACCOUNTS.ADMIN);
  const { items } = await admin.get<{ items: { email: string }[] }>(
    "/users?role=CREDIT_OFFICER&isActive=true&limit=200",
  );
  const officers = [];
  for (const { email } of items.filter(({ email }) => /^officer\d*@/.test(email)).slice(0, 100))
    officers.push(await signIn(email));
  const [supervisor, officer] = [
    await signIn(DEMO_ACCOUNTS.SUPERVISOR),
    await signIn(DEMO_ACCOUNTS.CREDIT_OFFICER),
  ];
  return { server, databaseUrl: postgres.url, admin, supervisor, officer, officers };
}
