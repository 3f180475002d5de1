import path from "node:path";
import { log, LOG_LEVELS } from "@/lib/platform/config/log";
import { Failure } from "./failure";

const RANGES = {
  PORT: [1, 65_535],
  POTTERS_TRUSTED_PROXIES: [0, 10],
  POTTERS_PROCESSES: [1, 64],
  POTTERS_CONNECTIONS: [6, 1000],
  POTTERS_IDLE_MINUTES: [1, 10_080],
  POTTERS_RATE_LIMIT: [1, 1_000_000_000],
} as const;

const MIN_SECRET_LENGTH = 32;

/** A mistyped limit must stop the command, and not quietly become the default. */
export function requireSoundSettings(): void {
  for (const [name, [least, most]] of Object.entries(RANGES)) {
    const given = process.env[name];
    if (given && !(/^\d+$/.test(given) && Number(given) >= least && Number(given) <= most))
      throw new Failure(`${name} must be a number from ${least} to ${most}, not "${given}".`);
  }
  const { AUTH_SECRET: secret, POTTERS_LOG_LEVEL: level } = process.env;
  if (secret && secret.length < MIN_SECRET_LENGTH)
    throw new Failure(`AUTH_SECRET must be at least ${MIN_SECRET_LENGTH} random characters.`);
  if (level && level !== log.level)
    throw new Failure(`POTTERS_LOG_LEVEL must be one of ${LOG_LEVELS.join(", ")}, not "${level}".`);
}

/** The demo keeps its own folder, so that it never mixes with real data. */
export function dataFolder({ demo = false }: { demo?: boolean }): string {
  return path.resolve(process.env.POTTERS_DATA_DIR || (demo ? "potters-demo-data" : "potters-data"));
}

export interface Address {
  host: string;
  port: number;
}

/** Reads where to listen, and settles POTTERS_URL for the app. */
export function listenAddress(): Address {
  const port = Number(process.env.PORT || 3000);
  const host = process.env.POTTERS_HOST || "127.0.0.1";
  const reachableAt = ["0.0.0.0", "::"].includes(host) ? "localhost" : host.replace(/^(.*:.*)$/, "[$1]");
  const url = (process.env.POTTERS_URL ||= `http://${reachableAt}:${port}`);
  if (!/^https?:\/\/[^/]+\/?$/.test(url) || !URL.canParse(url)) {
    throw new Failure(
      `POTTERS_URL must be an address with no path, such as https://loans.example.com, not "${url}".`,
    );
  }
  return { host, port };
}
