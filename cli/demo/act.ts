import type * as z from "zod";
import { DEMO_ACCOUNTS } from "@/lib/platform/config/demo-accounts";
import { unsafeDatabase } from "@/lib/platform/db/client";
import { NO_ORIGIN } from "@/lib/platform/operations/audit";
import type { Operation } from "@/lib/platform/operations/define";
import type { Role } from "@/lib/policy/roles";

export async function demoUserId(role: Role): Promise<string> {
  return (await unsafeDatabase().user.findFirstOrThrow({ where: { email: DEMO_ACCOUNTS[role] } })).id;
}

/** Runs a real operation as the demo account of that role. */
export async function act<Schema extends z.ZodType, Output>(
  role: Role,
  operation: Operation<Schema, Output>,
  input: z.input<Schema>,
): Promise<Output> {
  return actAs(await demoUserId(role), operation, input);
}

export function actAs<Schema extends z.ZodType, Output>(
  userId: string,
  operation: Operation<Schema, Output>,
  input: z.input<Schema>,
  file?: Uint8Array,
): Promise<Output> {
  const body = file && new Blob([new Uint8Array(file)]).stream();
  return operation.invoke({ identity: { userId }, origin: NO_ORIGIN, readInput: () => input, body });
}
