/** A problem that the person at the terminal can fix. It is printed as one line, with no stack. */
export class Failure extends Error {}

export function messageOf(error: unknown): string {
  // A refused connection to a host with several addresses is an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
