// The layers of docs/reference/architecture.md. Tests may import anything.
const LAYERS = [
  "lending",
  "policy",
  "platform",
  "ledger",
  "people",
  "portfolio",
  "field",
  "treasury",
  "oversight",
  "office",
  "server",
];

/** @param {string} name @param {object} from @param {object} to */
const forbid = (name, from, to, more = {}) => ({ name, severity: "error", from, to, ...more });

export default {
  forbidden: [
    ...LAYERS.map((layer, index) =>
      forbid(
        `${layer}-imports-only-lower-layers`,
        { path: `^lib/${layer}/` },
        { path: "^(lib|app|components|cli)/", pathNot: `^lib/(${LAYERS.slice(0, index + 1).join("|")})/` },
      ),
    ),
    forbid("lib-has-only-these-layers", {}, { path: `^lib/(?!(${LAYERS.join("|")})/)` }),
    forbid("folders-never-import-each-other", { path: "^lib/" }, { circular: true }, { scope: "folder" }),
    forbid("a-folder-never-imports-its-parent", { path: "^(lib/[^/]+)/.+/" }, { path: "^$1/[^/]+$" }),
    forbid(
      "a-subfolder-never-imports-its-parent",
      { path: "^(lib/[^/]+/[^/]+)/.+/" },
      { path: "^$1/[^/]+$" },
    ),
    forbid("lending-is-pure", { path: "^lib/lending/" }, { pathNot: "^lib/lending/|date-fns" }),
    forbid(
      "pages-reach-the-database-through-operations",
      { path: "^(app|components)/" },
      { path: "^(lib/platform/db/(?!health)|generated/prisma/|node_modules/(@prisma|pg)/)" },
    ),
  ],
  options: {
    exclude: { path: "\\.test\\.ts$" },
    doNotFollow: { path: "^(node_modules|generated)/" },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ["exports"],
      conditionNames: ["import", "require", "node", "default"],
    },
  },
};
