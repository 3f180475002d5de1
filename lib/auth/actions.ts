"use server";

import { headers } from "next/headers";
import type * as z from "zod";
import type { Result } from "@/lib/api/result";
import { toFailure } from "@/lib/api/to-failure";
import { parseInput } from "@/lib/operation/to-refusal";
import { callerOf } from "./caller";
import { endThisSession } from "./commands";
import { signIn, SignInRefused, signOut } from "./next-auth";
import { signInSchema } from "./schemas";

export async function signInAction(input: z.input<typeof signInSchema>): Promise<Result<null>> {
  try {
    const { email, password, code } = parseInput(signInSchema, input);
    await signIn("credentials", { email, password, code: code ?? "", redirect: false });
    return { ok: true, data: null };
  } catch (error) {
    return toFailure(error instanceof SignInRefused ? error.refusal : error);
  }
}

export async function signOutAction(): Promise<Result<null>> {
  try {
    await endThisSession.invoke({ ...(await callerOf(await headers())), readInput: () => ({}) });
  } catch (error) {
    const failure = toFailure(error);
    if (failure.status !== 401) return failure;
  }
  await signOut({ redirect: false });
  return { ok: true, data: null };
}
