import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { listDocuments } from "./queries";

export { addLoanDocument, addMemberDocument } from "./add-document";
export { deleteDocument, updateDocument, verifyDocument } from "./commands";
export { addGuarantor, listGuarantors, removeGuarantor } from "./guarantors";
export { getMemberOverview } from "./member-overview";
export { getMemberPhoto, removeMemberPhoto, setMemberPhoto } from "./photo";
export { downloadDocument, getDocument, listDocuments } from "./queries";
export { createDocumentType, deleteDocumentType, listDocumentTypes, updateDocumentType } from "./types";

export default {
  navigation: [
    { section: "Members", label: "Documents", href: "/members/documents", order: 50 },
    { section: "Settings", group: "Lending", label: "Documents", href: "/settings/documents", order: 210 },
  ],
  audit: {
    actions: { "document.unverified": "Marked a document as not verified" },
    fields: { typeName: "Document" },
  },
  exports: exportOf(listDocuments, {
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
  }),
} satisfies Feature;
