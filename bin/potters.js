#!/usr/bin/env node
import { existsSync } from "node:fs";

// A checkout installs and builds itself when it needs to. A published package has no scripts folder.
const ensure = new URL("../scripts/ensure.js", import.meta.url);
if (existsSync(ensure)) (await import(ensure.href)).ensureBuilt();

await import(new URL("../dist/cli.js", import.meta.url).href);
