import { toRefusal } from "@/lib/operation/to-refusal";
import type { Failure } from "./result";

export function toFailure(error: unknown): Failure {
  const { status, code, message, fields } = toRefusal(error);
  return { ok: false, status, error: { code, message, fields } };
}
