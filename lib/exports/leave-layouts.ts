import type { Layouts } from "./layout";

export const LEAVE_LAYOUTS: Layouts = {
  listLeave: {
    title: "Leave",
    columns: [
      ["Name", "staffName"],
      ["Role", "role", "constant"],
      ["Kind", "kind", "constant"],
      ["First day", "startsOn", "day"],
      ["Last day", "endsOn", "day"],
      ["Days", "days", "count"],
      ["Note", "note"],
      ["Status", "status", "constant"],
      ["Cover", "coverName"],
      ["Asked", "createdAt", "moment"],
      ["Asked by", "requestedByName"],
      ["Decided", "decidedAt", "moment"],
      ["Decided by", "decidedByName"],
      ["Decision note", "decisionNote"],
    ],
  },
};
