import { randomUUID } from "node:crypto";
import { oldBook } from "../old-book";
import { today, type World } from "../world";
import {
  ADMIN,
  ADMIN_AND_AUDITOR,
  alike,
  on,
  open,
  type Expectation,
  type Expectations,
  type Guards,
} from "./expectation";

const upload = (make: (world: World) => string | Promise<string>): Expectation => ({
  allowed: ADMIN,
  otherTeam: "nothing",
  attempt: async (world) => ({ bytes: Buffer.from(await make(world)) }),
});

const unionsFile = ({ officer }: World) => `Union,Officer\n${randomUUID()},${officer.email}`;

export default {
  importUnions: upload(unionsFile),
  importMembers: upload(async (world) => {
    const { name } = await world.newUnion({ name: randomUUID() });
    return `First name,Last name,Union\nAda,Obi,${name}`;
  }),
  importLoans: upload(async (world) => {
    const row = [(await world.newMember()).code, world.loanType.name, 5000, 4, today(), 100];
    return `Member code,Loan type,Principal,Instalments,Disbursed on,Paid so far\n${row}`;
  }),
  importRepayments: upload(
    async (world) => `Loan,Amount,Paid on\n${(await world.activeLoan()).loanNumber},100,${today()}`,
  ),
  importOldSystem: { ...upload(() => oldBook({ loans: 2 }).text()), disruptive: true },
  listImports: open(ADMIN_AND_AUDITOR),
  getImport: on(ADMIN_AND_AUDITOR, (world) => world.admin.post("/imports/unions", unionsFile(world))),
  checkUndoImport: on(ADMIN, (world) => world.admin.post("/imports/unions", unionsFile(world))),
  undoImport: on(
    ADMIN,
    (world) => world.admin.post("/imports/unions", unionsFile(world)),
    () => ({ reason: "Wrong file" }),
  ),
  getImportTemplate: open(ADMIN, () => ({ kind: "members", format: "csv" })),
} satisfies Expectations;

export const guards: Guards = {
  importUnions: "A union holds no money.",
  importMembers: "The approver of a loan is shown its member's likely twins.",
  ...alike(["importLoans", "importRepayments", "importOldSystem"], ["importedMoney"]),
  undoImport: ["undoneImport"],
};
