import { randomUUID } from "node:crypto";
import { ADMIN, alike, EVERYONE, listing, open, type Expectations, type Guards } from "./expectation";

export default {
  listInstalments: listing(EVERYONE, (world) => ({ unionId: world.union.id })),
  getAgreementClauses: open(EVERYONE),
  updateAgreementClauses: open(ADMIN, () => ({ body: `{{borrower}} agrees to ${randomUUID()}.` })),
  resetAgreementClauses: {
    ...open(ADMIN),
    async attempt({ admin }) {
      await admin.ok("PUT", "/settings/agreement", { body: "Pay on time." });
      return { input: {} };
    },
  },
} satisfies Expectations;

export const guards: Guards = alike(
  ["updateAgreementClauses", "resetAgreementClauses"],
  "Wording changes no amount, and a loan keeps the clauses that it was made with.",
);
