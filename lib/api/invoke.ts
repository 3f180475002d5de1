import { callerOf } from "@/lib/auth/caller";
import type { Invocation, Operation } from "@/lib/operation/define";
import { Refusal } from "@/lib/operation/errors";
import { admit, countStranger } from "./rate-limit";

/** Runs an operation for whoever sent these headers, within their rate limit. */
export async function invokeFor(
  headers: Headers,
  operation: Operation,
  request: Pick<Invocation, "readInput" | "body">,
): Promise<unknown> {
  const caller = await callerOf(headers);
  // A made-up token must not buy a fresh allowance, whether or not the operation looks at it.
  await (operation.permission === "public" ? countStranger(caller) : admit(caller));
  try {
    return await operation.invoke({ ...caller, ...request });
  } catch (error) {
    if (caller.identity && error instanceof Refusal && error.status === 401) await countStranger(caller);
    throw error;
  }
}
