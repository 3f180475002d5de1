export { addLoanDocument, addMemberDocument } from "./add-document";
export { deleteDocument, updateDocument, verifyDocument } from "./commands";
export { addGuarantor, listGuarantors, removeGuarantor } from "./guarantors";
export { getMemberOverview } from "./member-overview";
export { getMemberPhoto, removeMemberPhoto, setMemberPhoto } from "./photo";
export { downloadDocument, getDocument, listDocuments } from "./queries";
export { createDocumentType, deleteDocumentType, listDocumentTypes, updateDocumentType } from "./types";
