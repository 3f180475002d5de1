import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { ROLE_NAMES } from "@/lib/policy/roles";
import { listColleagues } from "./directory";

export { addContract, downloadContract, listContracts, removeContract } from "./contracts";
export { listColleagues } from "./directory";
export { addStaffNote, deleteStaffNote, listStaffNotes } from "./notes";
export { getUserPhoto, removeUserPhoto, setUserPhoto } from "./photo";

export default {
  navigation: { section: "Staff", label: "Directory", href: "/directory", order: 20 },
  audit: {
    nouns: { contract: "a staff contract" },
    actions: {
      "user.noteAdded": "Wrote a note on a member of staff",
      "user.noteDeleted": "Deleted a note on a member of staff",
    },
  },
  exports: exportOf(listColleagues, {
    title: "Directory",
    columns: [
      ["Name", "name"],
      ["Role", ({ role }) => ROLE_NAMES[role]],
      ["Work phone", "workPhone", "phone"],
    ],
  }),
} satisfies Feature;
