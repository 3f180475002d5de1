import fs from "node:fs";
import path from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** The Chromium on PATH, or else the one inside an npm package: tests download no browser. */
export async function launchOptions() {
  const onPath = (process.env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
  return {
    executablePath: onPath ?? (await (await import("@sparticuz/chromium")).default.executablePath()),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-quic",
      "--disable-sync",
      "--disable-gpu",
    ],
  };
}
