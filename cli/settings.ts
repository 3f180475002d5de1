import path from "node:path";
import { Failure } from "./failure";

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
  if (!Number.isInteger(port) || port < 1 || port > 65_535) {
    throw new Failure(`PORT must be a number from 1 to 65535, not "${process.env.PORT}".`);
  }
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
