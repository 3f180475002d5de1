import type * as z from "zod";
import type { TermsError } from "@/lib/lending/terms";
import { log } from "@/lib/platform/config/log";
import { databaseCause, isUnavailable, loggableCause } from "@/lib/platform/db/errors";
import { invalid, Refusal } from "./errors";
import type { Failure } from "./result";

/** The SQLSTATE with which a trigger refuses something in words meant for the user. */
const RULE_BROKEN = "PT409";

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const fields: Record<string, string> = {};
  for (const issue of parsed.error.issues.slice(0, 50))
    fields[issue.path.join(".") || "body"] ??= issue.message;
  const summary = Object.entries(fields)
    .slice(0, 3)
    .map(([field, message]) => `${field}: ${message}`);
  throw new Refusal(422, "INVALID_INPUT", summary.join(" "), fields);
}

/** Turns any error into something that is safe to show, and logs those that were not expected. */
export function toRefusal(error: unknown): Refusal {
  // By name, because Next.js may load a class once for each bundle.
  if (error instanceof Error && error.name === "Refusal") return error as Refusal;
  if (error instanceof Error && error.name === "TermsError")
    return invalid((error as TermsError).field, error.message);

  const cause = databaseCause(error);
  if (cause?.code === RULE_BROKEN) return new Refusal(409, "RULE_BROKEN", cause.message);

  if (isUnavailable(error))
    return new Refusal(
      503,
      "UNAVAILABLE",
      "Potters' database is busy or out of reach just now. Try again in a moment.",
    );

  const { name, stack } = error instanceof Error ? error : new Error(String(error));
  const frames = stack?.split("\n").filter((line) => line.startsWith("    at "));
  log.error({ name, cause: cause ?? loggableCause(error), frames }, "An operation failed");
  return new Refusal(500, "INTERNAL", "Something went wrong on our side. Please try again.");
}

export function toFailure(error: unknown): Failure {
  const { status, code, message, fields, nextStep } = toRefusal(error);
  return { ok: false, status, error: { code, message, fields, ...nextStep } };
}
