import type { Layouts } from "@/lib/exports/layout";

export const MAIL_LAYOUTS: Layouts = {
  listMail: {
    title: "Mail",
    columns: [
      ["Queued", "createdAt", "moment"],
      ["Name", "toName"],
      ["Address", "toAddress"],
      ["Kind", "kind"],
      ["Loan", "loanNumber"],
      ["Status", "status", "constant"],
      ["Tries", "attempts", "count"],
      ["Sent", "sentAt", "moment"],
      ["Error", "error"],
    ],
  },
};
