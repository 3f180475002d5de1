CREATE TABLE "DocumentType" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "name" TEXT NOT NULL,
    "description" TEXT,
    "expires" BOOLEAN NOT NULL DEFAULT false,
    "isActive" BOOLEAN NOT NULL DEFAULT true,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "DocumentType_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Document" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "memberId" UUID,
    "loanId" UUID,
    "typeId" UUID NOT NULL,
    "fileName" TEXT,
    "contentType" TEXT,
    "sizeBytes" INTEGER,
    "sha256" TEXT,
    "externalAddress" TEXT,
    "issuingAuthority" TEXT,
    "issuedOn" DATE,
    "expiresOn" DATE,
    "isVerified" BOOLEAN NOT NULL DEFAULT false,
    "checkedById" UUID,
    "checkedAt" TIMESTAMPTZ(3),
    "verificationNote" TEXT,
    "uploadedById" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Document_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "DocumentFile" (
    "documentId" UUID NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "DocumentFile_pkey" PRIMARY KEY ("documentId")
);

CREATE TABLE "MemberPhoto" (
    "memberId" UUID NOT NULL,
    "contentType" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "MemberPhoto_pkey" PRIMARY KEY ("memberId")
);

CREATE TABLE "Guarantor" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "loanId" UUID NOT NULL,
    "memberId" UUID,
    "name" TEXT NOT NULL,
    "phone" TEXT,
    "address" TEXT,
    "occupation" TEXT,
    "relationship" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Guarantor_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Document_memberId_idx" ON "Document"("memberId");

CREATE INDEX "Document_loanId_idx" ON "Document"("loanId");

CREATE INDEX "Document_expiresOn_id_idx" ON "Document"("expiresOn", "id");

CREATE INDEX "Document_createdAt_id_idx" ON "Document"("createdAt", "id");

CREATE INDEX "Guarantor_loanId_idx" ON "Guarantor"("loanId");

CREATE INDEX "Guarantor_memberId_idx" ON "Guarantor"("memberId");

ALTER TABLE "Document" ADD CONSTRAINT "Document_typeId_fkey" FOREIGN KEY ("typeId") REFERENCES "DocumentType"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "DocumentFile" ADD CONSTRAINT "DocumentFile_documentId_fkey" FOREIGN KEY ("documentId") REFERENCES "Document"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE UNIQUE INDEX "DocumentType_name_unique" ON "DocumentType" (lower(name)) WHERE "deletedAt" IS NULL;

ALTER TABLE "Document"
  ADD CONSTRAINT "Document_member" FOREIGN KEY ("memberId") REFERENCES "Member" (id),
  ADD CONSTRAINT "Document_loan" FOREIGN KEY ("loanId") REFERENCES "Loan" (id),
  ADD CONSTRAINT "Document_one_owner" CHECK (num_nonnulls("memberId", "loanId") = 1),
  ADD CONSTRAINT "Document_file_or_address" CHECK (
    num_nonnulls("fileName", "contentType", "sizeBytes", sha256) = CASE WHEN "externalAddress" IS NULL THEN 4 ELSE 0 END),
  ADD CONSTRAINT "Document_cannot_run" CHECK ("contentType" IN ('application/pdf', 'image/jpeg', 'image/png', 'image/webp'));

ALTER TABLE "MemberPhoto"
  ADD CONSTRAINT "MemberPhoto_member" FOREIGN KEY ("memberId") REFERENCES "Member" (id),
  ADD CONSTRAINT "MemberPhoto_cannot_run" CHECK ("contentType" IN ('image/jpeg', 'image/png', 'image/webp'));

-- These formats are compressed already, so trying again only costs time.
ALTER TABLE "DocumentFile" ALTER bytes SET STORAGE EXTERNAL;
ALTER TABLE "MemberPhoto" ALTER bytes SET STORAGE EXTERNAL;

ALTER TABLE "Guarantor"
  ADD CONSTRAINT "Guarantor_loan" FOREIGN KEY ("loanId") REFERENCES "Loan" (id),
  ADD CONSTRAINT "Guarantor_member" FOREIGN KEY ("memberId") REFERENCES "Member" (id);
CREATE UNIQUE INDEX "Guarantor_once" ON "Guarantor" ("loanId", "memberId") WHERE "deletedAt" IS NULL;

INSERT INTO "DocumentType" (name, description, expires) VALUES
  ('National ID or voter''s card', 'A NIN slip, national ID card or voter''s card.', false),
  ('Passport or driver''s licence', NULL, true),
  ('Proof of address', 'A utility bill or a rent receipt.', false),
  ('Signed loan agreement', NULL, false),
  ('Guarantor''s form', NULL, false);

DO $$
DECLARE
  -- A subquery on "Member" or "Document" is itself under that table's policy.
  member CONSTANT text := '((SELECT app.sees_all()) OR (SELECT true FROM "Member" m WHERE m.id = "memberId"))';
BEGIN
  CALL app.protect('DocumentType', '(SELECT app.user_id()) IS NOT NULL', '{INSERT,UPDATE}', '(SELECT app.has_role(''ADMIN''))');
  CALL app.protect('Document',
    'CASE WHEN "loanId" IS NULL THEN ' || member || ' ELSE ' || app.loan_rule('loanId') || ' END', '{INSERT,UPDATE}');
  CALL app.protect('DocumentFile', '(SELECT true FROM "Document" d WHERE d.id = "documentId")', '{INSERT}');
  CALL app.protect('MemberPhoto', member, '{INSERT,UPDATE,DELETE}');
  CALL app.protect('Guarantor', app.loan_rule('loanId'), '{INSERT,UPDATE}');
END $$;
