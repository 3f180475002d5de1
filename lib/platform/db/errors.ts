interface DriverCause {
  originalCode?: string;
  originalMessage?: string;
}

/** What PostgreSQL itself said, from the driver's error or from inside the one that Prisma wraps it in. */
export function databaseCause(error: unknown): { code: string; message: string } | null {
  // By shape, because Next.js may load the driver's class once for each bundle.
  if (error instanceof Error && "severity" in error && "code" in error)
    return { code: String(error.code), message: error.message };
  const wrapped = error as {
    meta?: { driverAdapterError?: { cause?: DriverCause } };
    cause?: DriverCause;
  } | null;
  const cause = wrapped?.meta?.driverAdapterError?.cause ?? wrapped?.cause;
  return cause?.originalCode ? { code: cause.originalCode, message: cause.originalMessage ?? "" } : null;
}

/** For the log. Prisma's messages quote the query's arguments, which can be personal, above their last line. */
export function loggableCause(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return databaseCause(error)?.message ?? message.trim().split("\n").at(-1) ?? "";
}

export function violates(error: unknown, constraint: string): boolean {
  return databaseCause(error)?.message.includes(`"${constraint}"`) ?? false;
}

/** A deadlock or a serialisation failure: the transaction changed nothing and can run again. */
export function isRetryable(error: unknown): boolean {
  return ["40001", "40P01"].includes(databaseCause(error)?.code ?? "");
}

/** The database is down, starting, has no connection free, or ran into a timeout: worth trying again shortly. */
export function isUnavailable(error: unknown): boolean {
  const { code = "", message = "" } = (error ?? {}) as { code?: string; message?: string };
  return (
    /^(08|57P0|53300|57014|55P03|25P03)/.test(databaseCause(error)?.code ?? "") ||
    /^(P1001|P1002|P1017|P2024|P2037|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH)$/.test(
      code,
    ) ||
    /Can't reach database|Server has closed the connection|Connection terminated|not queryable|timeout exceeded when trying to connect/.test(
      message,
    )
  );
}
