import type * as z from "zod";
import { readUpload, storedName } from "@/lib/platform/files/files";
import { MAX_FILE_MEGABYTES } from "@/lib/platform/files/limits";
import { conflict, task, type Context, type TaskContext } from "@/lib/platform/operations";
import { lockLoan } from "@/lib/portfolio/loans/history";
import { lockMember } from "@/lib/portfolio/members/queries";
import { checkedDetails } from "./details";
import { readDocument } from "./queries";
import { addDocumentSchema, MAX_DOCUMENTS } from "./schemas";
import { inPlain, ownerRecord, type DocumentView } from "./view";

type Owner = { memberId: string } | { loanId: string };

async function addDocument(
  { body, transact, transactOnce }: TaskContext,
  owner: Owner,
  input: z.output<typeof addDocumentSchema>,
): Promise<DocumentView> {
  const check = async (context: Context): ReturnType<typeof checkedDetails> => {
    await ("memberId" in owner ? lockMember(context, owner.memberId) : lockLoan(context, owner.loanId));
    return checkedDetails(context, input);
  };
  // Once before the slow upload, so that a refusal comes quickly, and again after it, in case the owner has moved.
  await transact(check);
  const { bytes, contentType, extension, sha256 } = await readUpload(body, "document");

  return transactOnce(async (context) => {
    const { tx, actor, audit } = context;
    const details = await check(context);
    const others = await tx.document.findMany({ where: { ...owner, deletedAt: null } });
    const same = others.find((other) => other.sha256 === sha256 && other.typeId === details.typeId);
    if (same) throw conflict("DUPLICATE", `This file is already here, as ${same.fileName}.`, "file");
    if (others.length >= MAX_DOCUMENTS)
      throw conflict("TOO_MANY", `There can be at most ${MAX_DOCUMENTS} documents here. Delete one first.`);

    const file = {
      fileName: storedName(input.fileName, extension),
      contentType,
      sizeBytes: bytes.length,
      sha256,
    };
    const { id } = await tx.document.create({
      data: { ...owner, ...details, ...file, id: context.newId, uploadedById: actor.id },
    });
    await tx.documentFile.createMany({ data: { documentId: id, bytes } });
    const document = await readDocument(context, id);
    audit("document.added", { record: ownerRecord(document), after: inPlain(document) });
    return document;
  });
}

const UPLOAD = { input: addDocumentSchema, upload: true, creates: true, reread: readDocument };
const FILE = `a PDF, JPEG, PNG or WebP of at most ${MAX_FILE_MEGABYTES} MB`;

export const addMemberDocument = task({
  ...UPLOAD,
  route: "POST /members/:id/documents",
  summary: `Add a document to a member: ${FILE}`,
  permission: "member.edit",
  run: (context, input) => addDocument(context, { memberId: input.id }, input),
});

export const addLoanDocument = task({
  ...UPLOAD,
  route: "POST /loans/:id/documents",
  summary: `Add a document to a loan: ${FILE}`,
  permission: "loan.edit",
  run: (context, input) => addDocument(context, { loanId: input.id }, input),
});
