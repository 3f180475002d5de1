CREATE TABLE "ProvisionRate" (
  "fromDays" INTEGER NOT NULL,
  "rateMicros" INTEGER NOT NULL,
  CONSTRAINT "ProvisionRate_pkey" PRIMARY KEY ("fromDays"),
  CONSTRAINT "ProvisionRate_range" CHECK ("rateMicros" BETWEEN 0 AND 100000000)
);
INSERT INTO "ProvisionRate" VALUES (0, 1000000), (1, 5000000), (31, 20000000), (61, 50000000), (91, 100000000);

CREATE TABLE "ReportSnapshot" (
  "id" UUID NOT NULL DEFAULT gen_random_uuid(),
  "title" TEXT NOT NULL,
  "caption" TEXT NOT NULL,
  "note" TEXT,
  "report" JSONB NOT NULL,
  "isCompanyWide" BOOLEAN NOT NULL,
  "officerId" UUID,
  "unionId" UUID,
  "createdById" UUID NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "deletedAt" TIMESTAMPTZ(3),
  CONSTRAINT "ReportSnapshot_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "ReportSnapshot_author" FOREIGN KEY ("createdById") REFERENCES "User" (id)
);
CREATE INDEX "ReportSnapshot_createdAt_id_idx" ON "ReportSnapshot"("createdAt", "id");

CREATE TRIGGER keeps_its_figures BEFORE UPDATE OF title, caption, report, "isCompanyWide", "officerId", "unionId", "createdById", "createdAt"
  OR DELETE ON "ReportSnapshot" EXECUTE FUNCTION app.refuse_change();

CALL app.protect('ProvisionRate', '(SELECT app.sees_all())', '{UPDATE}', '(SELECT app.has_role(''ADMIN''))');
-- The subquery on "Union" is itself under that table's policy.
CALL app.protect('ReportSnapshot', '(SELECT app.sees_all()) OR (
  (SELECT app.has_role(''SUPERVISOR'')) AND "createdById" = (SELECT app.user_id()) AND NOT "isCompanyWide"
  AND ("officerId" IS NULL OR "officerId" = ANY ((SELECT app.staff_ids())::uuid[]))
  AND ("unionId" IS NULL OR EXISTS (SELECT FROM "Union" u WHERE u.id = "unionId")))', '{INSERT,UPDATE}');

-- A loan's principal on a past day is read from this index alone.
CREATE INDEX "JournalEntry_principal" ON "JournalEntry" ("loanId", "on") INCLUDE (debit, credit, "amountKobo")
  WHERE debit = 'LOANS' OR credit = 'LOANS';

-- The exceptions and activity reports look for events by when they were entered.
CREATE INDEX "LoanEvent_money_entered" ON "LoanEvent" ("createdAt") WHERE kind IN ('DISBURSEMENT', 'REPAYMENT', 'REFUND');
CREATE INDEX "LoanEvent_corrections" ON "LoanEvent" ("createdAt") WHERE kind IN ('REVERSAL', 'WAIVER');
CREATE INDEX "Instalment_first" ON "Instalment" ("dueOn") WHERE number = 1;
CREATE INDEX "AuditEntry_self_approved" ON "AuditEntry" ("createdAt") WHERE after @> '{"selfApproved": true}';
