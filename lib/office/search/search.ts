import * as z from "zod";
import { line } from "@/lib/platform/input/fields";
import { query } from "@/lib/platform/operations";
import { findLoans } from "@/lib/portfolio/loans/list-loans";
import { findMembers } from "@/lib/portfolio/members/queries";
import { findUnions } from "@/lib/portfolio/unions/queries";
import { findPages } from "./pages";
import { findReferences } from "./references";
import { findStaff } from "./staff";

const EACH = 5;

export const searchEverything = query({
  route: "GET /search",
  summary:
    "The first few members, loans and unions that match a name, phone or number, money with that reference or receipt number, staff and pages",
  permission: "member.view",
  input: z.object({ q: line(200) }),
  async run(context, { q }) {
    const members = await findMembers(context, { q, limit: EACH });
    const loans = await findLoans(context, { q, limit: EACH });
    const unions = await findUnions(context, { q, limit: EACH });
    return {
      members: members.items.map(({ id, name, code, phone, unionName }) => ({
        id,
        name,
        code,
        phone,
        unionName,
      })),
      loans: loans.items.map(({ id, loanNumber, borrowerName, status }) => ({
        id,
        loanNumber,
        borrowerName,
        status,
      })),
      unions: unions.items.map(({ id, name, location }) => ({ id, name, location })),
      references: await findReferences(context, q, EACH),
      staff: await findStaff(context, q, EACH),
      pages: findPages(context, q, EACH),
    };
  },
});
