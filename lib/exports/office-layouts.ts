import type { Layouts } from "./layout";

export const OFFICE_LAYOUTS: Layouts = {
  listMail: {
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
  },
  listNotices: {
    title: "Notices",
    columns: [
      ["When", "createdAt", "moment"],
      ["Notice", "title"],
      ["Read", "isRead"],
    ],
  },
  listMySessions: {
    title: "Sessions",
    columns: [
      ["Device", "device"],
      ["Address", "ip"],
      ["Signed in", "signedInAt", "moment"],
      ["Last seen", "lastSeenAt", "moment"],
      ["Ends", "expiresAt", "moment"],
    ],
  },
  listImports: {
    title: "Imports",
    columns: [
      ["When", "createdAt", "moment"],
      ["Kind", "kind"],
      ["File", "fileName"],
      ["Result", "summary"],
      ["By", "byName"],
    ],
  },
  listDocuments: {
    title: "Documents",
    columns: [
      ["Member", "ownerName"],
      ["Code or loan", "ownerCode"],
      ["Type", "typeName"],
      ["File", "fileName"],
      ["Issued by", "issuingAuthority"],
      ["Issued on", "issuedOn", "day"],
      ["Expires on", "expiresOn", "day"],
      ["Verified", "isVerified"],
      ["Checked by", "checkedByName"],
      ["Note", "verificationNote"],
      ["Uploaded by", "uploadedByName"],
      ["Uploaded", "createdAt", "moment"],
    ],
  },
};
