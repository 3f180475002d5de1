// Builds dist/: the standalone web app, and the command that runs it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { brotliCompress } from "node:zlib";
import { build } from "esbuild";

/** Follows symbolic links: Turbopack reaches some packages through them, and `npm pack` drops them. */
function copy(from: string, to: string): void {
  if (!fs.statSync(from).isDirectory()) return fs.copyFileSync(from, to);
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from))
    if (!name.startsWith(".env")) copy(path.join(from, name), path.join(to, name));
}

/** Writes the copy that cli/web/packed-files.ts serves. */
async function pack(file: string): Promise<void> {
  fs.writeFileSync(`${file}.br`, await promisify(brotliCompress)(fs.readFileSync(file)));
}

execFileSync(process.execPath, ["node_modules/next/dist/bin/next", "build"], { stdio: "inherit" });

fs.rmSync("dist", { recursive: true, force: true });
copy(".next/standalone", "dist/app");
copy(".next/static", "dist/app/.next/static");
if (fs.existsSync("public")) copy("public", "dist/app/public");
fs.writeFileSync("dist/app/package.json", '{ "type": "module" }\n');

const CHUNKS = "dist/app/.next/static/chunks";
const chunks = fs.readdirSync(CHUNKS).filter((name) => /\.(js|css)$/.test(name));
await Promise.all(chunks.map((name) => pack(path.join(CHUNKS, name))));

await build({
  entryPoints: ["lib/field/offline/service-worker.ts"],
  outfile: "dist/app/public/sw.js",
  bundle: true,
  minify: true,
  target: "es2020",
  define: { BUILD_ID: JSON.stringify(fs.readFileSync(".next/BUILD_ID", "utf8")) },
});

await build({
  entryPoints: { cli: "cli/main.ts", worker: "cli/worker.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
});
