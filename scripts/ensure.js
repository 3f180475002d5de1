// Installs and builds a checkout, or a package that came unbuilt, when that is needed. It runs before anything is installed, so it uses only Node.
//   node scripts/ensure.js [installed | described]
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const SOURCES = [
  "app",
  "cli",
  "components",
  "lib",
  "prisma",
  "public",
  "scripts",
  "middleware.ts",
  "next.config.ts",
  "package-lock.json",
  "package.json",
];

/** @param {string} name @returns {string[]} */
function filesIn(name) {
  const stat = fs.statSync(path.join(root, name), { throwIfNoEntry: false });
  if (!stat || /\.test\.tsx?$/.test(name)) return [];
  return stat.isDirectory()
    ? fs
        .readdirSync(path.join(root, name))
        .sort()
        .flatMap((entry) => filesIn(`${name}/${entry}`))
    : [name];
}

/** @param {string} command */
function run(command, cwd = root) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1", CHECKPOINT_DISABLE: "1" };
  // All output goes to stderr, which keeps a command's own output, and that of `npm pack`, clean.
  const { status } = spawnSync(command, { cwd, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Does a step unless its stamp says that it was done with these very inputs.
 * @param {string} stamp @param {string[]} inputs @param {() => void} step
 */
function unlessDone(stamp, inputs, step) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn))
    hash.update(file).update(fs.readFileSync(path.join(root, file)));
  const [digest, stampFile] = [hash.digest("hex"), path.join(root, stamp)];
  if (fs.existsSync(stampFile) && fs.readFileSync(stampFile, "utf8") === digest) return;
  step();
  fs.writeFileSync(stampFile, digest);
}

/** @returns {boolean} Whether every direct dependency is there, at its pinned version. */
function isInstalled() {
  /** @param {string} folder */
  const manifest = (folder) => JSON.parse(fs.readFileSync(path.join(root, folder, "package.json"), "utf8"));
  const { dependencies, devDependencies } = manifest(".");
  return Object.entries({ ...dependencies, ...devDependencies }).every(
    ([name, version]) =>
      fs.existsSync(path.join(root, "node_modules", name)) &&
      manifest(`node_modules/${name}`).version === version,
  );
}

export function ensureInstalled() {
  if (!isInstalled()) {
    console.error("Installing packages…");
    run("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error");
  }
  unlessDone("generated/prisma/.stamp", ["prisma", "package-lock.json"], () =>
    run("node node_modules/prisma/build/index.js generate"),
  );
  // Enough for most tests, and for the dev server. Describing the replies takes a full type check.
  const replies = path.join(root, "generated", "replies.json");
  if (!fs.existsSync(replies)) fs.writeFileSync(replies, "{}");
}

function ensureDescribed() {
  ensureInstalled();
  unlessDone("generated/.replies-stamp", ["lib", "prisma", "scripts/describe-replies.ts"], () =>
    run("node --import tsx scripts/describe-replies.ts"),
  );
}

/** From a git URL with install scripts off, npm delivers the source alone. It is built in a scratch folder. */
function buildPackage() {
  try {
    fs.accessSync(root, fs.constants.W_OK);
  } catch {
    console.error(
      "potters: It is not built yet. Run `potters --version` once, as the user who installed it.",
    );
    process.exit(1);
  }
  console.error("Building Potters, which takes a few minutes the first time…");
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "potters-build-"));
  process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
  fs.cpSync(root, scratch, { recursive: true, filter: (file) => file !== path.join(root, "node_modules") });
  run("npm install --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", scratch);
  run("node scripts/ensure.js", scratch);
  const draft = path.join(root, "dist.new");
  fs.cpSync(path.join(scratch, "dist"), draft, { recursive: true });
  fs.renameSync(draft, path.join(root, "dist"));
}

export function ensureBuilt() {
  // npm never packs the lock file, so only a checkout has one.
  if (!fs.existsSync(path.join(root, "package-lock.json"))) {
    if (!fs.existsSync(path.join(root, "dist"))) buildPackage();
    return;
  }
  ensureDescribed();
  unlessDone("dist/.stamp", SOURCES, () => {
    console.error("Building the app…");
    run("node --import tsx scripts/build.ts");
  });
  // Help reads these files as it runs, so a change to the manual needs no new build.
  unlessDone("dist/.docs-stamp", ["docs"], () => {
    const served = path.join(root, "dist", "app", "docs");
    fs.rmSync(served, { recursive: true, force: true });
    fs.cpSync(path.join(root, "docs"), served, { recursive: true });
  });
}

if (process.argv[1] && fs.realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  if (process.argv[2] === "installed") ensureInstalled();
  else if (process.argv[2] === "described") ensureDescribed();
  else ensureBuilt();
}
