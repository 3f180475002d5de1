import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { deliverMail } from "./deliver";
import { listMail } from "./list-mail";

export {
  getEmailTemplate,
  listEmailTemplates,
  resetEmailTemplate,
  updateEmailTemplate,
} from "./edit-templates";
export { listMail, retryAllMail, retryMail } from "./list-mail";
export { getMailServer, removeMailServer, sendTestMail, setMailServer } from "./server";

export default {
  navigation: { section: "Settings", label: "Email", href: "/settings/email", order: 400 },
  jobs: { name: "mail", everyMs: 2000, run: deliverMail },
  audit: {
    nouns: { mail: "an email", mailServer: "the mail server" },
    actions: { "mail.allRetried": "Queued all failed mail again" },
  },
  exports: exportOf(listMail, {
    title: "Email",
    columns: [
      ["Queued", "createdAt", "moment"],
      ["Kind", "kind"],
      ["To", "toName"],
      ["Address", "toAddress"],
      ["Loan", "loanNumber"],
      ["Status", "status", "constant"],
      ["Attempts", "attempts", "count"],
      ["Sent", "sentAt", "moment"],
      ["Error", "error"],
    ],
  }),
} satisfies Feature;
