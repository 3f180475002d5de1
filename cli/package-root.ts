import { fileURLToPath } from "node:url";

/** The folder that holds package.json. This file and the bundle built from it both sit one level below. */
export const PACKAGE_ROOT = fileURLToPath(new URL("..", import.meta.url));
