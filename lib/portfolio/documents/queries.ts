import { addDays, type Day } from "@/lib/lending/days";
import { matchesWords, sql, staffName, type Sql } from "@/lib/platform/db";
import { serveFile } from "@/lib/platform/files/files";
import { byId } from "@/lib/platform/input/fields";
import { found, mapPage, pageOf, query, sortKey, type Context } from "@/lib/platform/operations";
import type { Actor } from "@/lib/policy/roles";
import { caseloadCondition } from "@/lib/policy/scope";
import { loanInScope } from "@/lib/portfolio/loans/fragments";
import { EXPIRY_WARNING_DAYS, listDocumentsSchema, type DOCUMENT_STATES } from "./schemas";
import { ownerRecord, toDocumentView, type DocumentRow, type DocumentView } from "./view";

const FROM = sql`"Document" d LEFT JOIN "Member" m ON m.id = d."memberId" LEFT JOIN "Loan" l ON l.id = d."loanId"`;

const COLUMNS = sql`d.*, (SELECT name FROM "DocumentType" WHERE id = d."typeId") AS "typeName",
  coalesce(m."firstName" || ' ' || m."lastName", l."borrowerName") AS "ownerName",
  coalesce(m.code, l."loanNumber") AS "ownerCode",
  ${staffName(`d."uploadedById"`)} AS "uploadedByName", ${staffName(`d."checkedById"`)} AS "checkedByName"`;

/** A document has no scope of its own: it is wherever its member or its loan is now. */
function inScope(actor: Actor): Sql {
  return sql`d."deletedAt" IS NULL AND (
    (m.id IS NOT NULL AND m."deletedAt" IS NULL AND ${caseloadCondition(actor, `m."officerId"`)})
    OR (l.id IS NOT NULL AND ${loanInScope(actor)}))`;
}

function isIn(state: (typeof DOCUMENT_STATES)[number], today: Day): Sql {
  return {
    unverified: sql`NOT d."isVerified"`,
    verified: sql`d."isVerified"`,
    expiring: sql`d."expiresOn" BETWEEN ${today}::date AND ${addDays(today, EXPIRY_WARNING_DAYS)}::date`,
    expired: sql`d."expiresOn" < ${today}::date`,
  }[state];
}

export async function readDocument({ tx, actor, today }: Context, id: string): Promise<DocumentView> {
  const [row] = await tx.$queryRaw<DocumentRow[]>`
    SELECT ${COLUMNS} FROM ${FROM} WHERE d.id = ${id}::uuid AND ${inScope(actor)}`;
  return toDocumentView(found(row, "document"), today);
}

export const listDocuments = query({
  route: "GET /documents",
  summary: "List the documents of members and loans",
  permission: "member.view",
  input: listDocumentsSchema,
  keepsPlans: ({ q, loanId, memberId }) => !q && Boolean(loanId ?? memberId),
  async run(context, input) {
    const { actor, today } = context;
    const { q, memberId, loanId, typeId, state } = input;
    const page = await pageOf<DocumentRow>(
      context,
      {
        select: COLUMNS,
        from: FROM,
        where: [
          inScope(actor),
          q &&
            matchesWords(`coalesce(m."searchText", l."borrowerSearch" || ' ' || lower(l."loanNumber"))`, q),
          memberId && sql`d."memberId" = ${memberId}::uuid`,
          loanId && sql`d."loanId" = ${loanId}::uuid`,
          typeId && sql`d."typeId" = ${typeId}::uuid`,
          state && isIn(state, today),
        ],
        sorts: {
          createdAt: sortKey(`d."createdAt"`, "timestamptz", "d.id"),
          expiresOn: sortKey(`coalesce(d."expiresOn", 'infinity')`, "date", "d.id"),
        },
        defaultSort: "-createdAt",
      },
      input,
    );
    return mapPage(page, (row) => toDocumentView(row, today));
  },
});

export const getDocument = query({
  route: "GET /documents/:id",
  summary: "Read a document's details",
  permission: "member.view",
  input: byId,
  run: (context, { id }) => readDocument(context, id),
});

export const downloadDocument = query({
  route: "GET /documents/:id/file",
  summary: "Download a document's file",
  permission: "member.view",
  input: byId,
  async run(context, { id }) {
    const document = await readDocument(context, id);
    const { typeName, fileName, contentType } = document;
    const { bytes } = found(await context.tx.documentFile.findUnique({ where: { documentId: id } }), "file");
    context.audit("document.downloaded", {
      record: ownerRecord(document),
      after: { document: typeName, fileName },
    });
    return serveFile(bytes, found(fileName, "file"), found(contentType, "file"));
  },
});
