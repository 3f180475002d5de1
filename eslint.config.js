import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import tseslint from "typescript-eslint";

const restrict = (files, patterns) => ({
  files,
  ignores: ["**/*.test.ts"],
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
});

const UPWARDS = {
  group: ["@/app/*", "@/components/*", "@/cli/*"],
  message: "Imports point from app and components to lib, never back.",
};

export default tseslint.config(
  { ignores: [".next", "dist", "lib/db/generated", "next-env.d.ts", "potters-*data", "test-results"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["**/*.tsx", "components/**/*.ts"], ...reactHooks.configs.flat.recommended },
  {
    files: ["**/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  { rules: { eqeqeq: "error", "@typescript-eslint/consistent-type-imports": "error" } },
  { files: ["test/**", "e2e/**", "**/*.test.ts"], rules: { "@typescript-eslint/no-explicit-any": "off" } },

  restrict(["lib/**"], [UPWARDS]),
  restrict(
    ["app/**", "components/**"],
    [
      {
        group: ["@/lib/db/*", "!@/lib/db/health", "@prisma/*", "pg"],
        message: "Reach the database through an operation.",
      },
    ],
  ),
  restrict(
    ["lib/{operation,policy,db}/**"],
    [
      UPWARDS,
      {
        regex: "^@/lib/(?!(operation|policy|db|lending|audit/record|environment|log)(/|$))",
        message: "The foundations know no feature.",
      },
    ],
  ),
  restrict(
    ["lib/lending/**"],
    [
      {
        regex: "^(?!\\./|date-fns/|@date-fns/)",
        message: "The engine is pure: no database, clock or framework.",
      },
    ],
  ),
  {
    files: ["{app,components,lib,cli}/**"],
    ignores: ["lib/policy/**", "**/*.test.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "BinaryExpression > Literal[value=/^(ADMIN|SUPERVISOR|CREDIT_OFFICER|AUDITOR)$/]",
          message: "Only lib/policy compares roles.",
        },
      ],
    },
  },
);
