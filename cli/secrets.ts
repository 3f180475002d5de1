import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** Puts the app's secret in the environment: the one given, or one made on first start and kept in the data folder. */
export function loadSecret(folder: string): void {
  if (process.env.AUTH_SECRET) return;
  const file = path.join(folder, "secret");
  if (!fs.existsSync(file))
    fs.writeFileSync(file, randomBytes(32).toString("base64url"), { mode: 0o600, flag: "wx", flush: true });
  process.env.AUTH_SECRET = fs.readFileSync(file, "utf8").trim();
}
