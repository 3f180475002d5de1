import { TOTP } from "otpauth";
import type { Client } from "./client";
import { PASSWORD } from "./world";

/** What an authenticator app shows now, or that many 30-second steps from now. */
export const codeFor = (key: string, steps = 0) =>
  new TOTP({ secret: key }).generate({ timestamp: Date.now() + steps * 30_000 });

/** Turns two-factor codes on. That uses up the present code, so the next to work is `codeFor(key, 1)`. */
export async function enrol(user: Client): Promise<{ key: string; recoveryCodes: string[] }> {
  const { key } = await user.post("/me/two-factor", { password: PASSWORD });
  return { key, ...(await user.post("/me/two-factor/confirm", { code: codeFor(key) })) };
}
