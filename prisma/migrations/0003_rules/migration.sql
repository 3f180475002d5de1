-- Rules that hold whatever code writes to the database, and the indexes that Prisma cannot describe.

INSERT INTO "Company" DEFAULT VALUES;
ALTER TABLE "Company" ADD CONSTRAINT "Company_single_row" CHECK (id = 1);

ALTER TABLE "User"
  ADD CONSTRAINT "User_role" CHECK (role IN ('ADMIN', 'SUPERVISOR', 'CREDIT_OFFICER', 'AUDITOR')),
  ADD CONSTRAINT "User_only_officers_report" CHECK ("supervisorId" IS NULL OR role = 'CREDIT_OFFICER');
CREATE UNIQUE INDEX "User_email_unique" ON "User" (email) WHERE "deletedAt" IS NULL;
CREATE UNIQUE INDEX "LoanType_name_unique" ON "LoanType" (lower(name)) WHERE "deletedAt" IS NULL;

ALTER TABLE "Member" ADD CONSTRAINT "Member_follows_union" FOREIGN KEY ("unionId", "officerId")
  REFERENCES "Union" (id, "creditOfficerId") ON UPDATE CASCADE;
CREATE UNIQUE INDEX "Member_bvn_unique" ON "Member" (bvn) WHERE "deletedAt" IS NULL AND bvn IS NOT NULL;
CREATE UNIQUE INDEX "Member_nin_unique" ON "Member" (nin) WHERE "deletedAt" IS NULL AND nin IS NOT NULL;
CREATE INDEX "Member_search" ON "Member" USING gin ("searchText" gin_trgm_ops);

ALTER TABLE "Loan"
  ADD CONSTRAINT "Loan_officer" FOREIGN KEY ("assignedOfficerId") REFERENCES "User" (id),
  ADD CONSTRAINT "Loan_status" CHECK (status IN (
    'DRAFT', 'PENDING_APPROVAL', 'APPROVED', 'ACTIVE', 'DEFAULTED', 'COMPLETED', 'WRITTEN_OFF', 'REJECTED', 'CANCELED')),
  ADD CONSTRAINT "Loan_amounts" CHECK ("principalKobo" > 0 AND "principalOutstandingKobo" <= "outstandingKobo"
    AND least("feeKobo", "principalOutstandingKobo", "paidKobo", "creditKobo", "writtenOffKobo") >= 0);
CREATE INDEX "Loan_running" ON "Loan" ("assignedOfficerId", "oldestDueOn") WHERE status IN ('ACTIVE', 'DEFAULTED');
CREATE INDEX "Loan_created_elsewhere" ON "Loan" ("createdById") WHERE "createdById" <> "assignedOfficerId";

ALTER TABLE "Instalment" ADD CONSTRAINT "Instalment_adds_up" CHECK (
  "principalKobo" + "interestKobo" + "feeKobo" + "penaltyKobo" = "paidKobo" + "waivedKobo" + "carriedKobo" + "outstandingKobo"
  AND least("principalKobo", "interestKobo", "feeKobo", "penaltyKobo", "paidKobo", "outstandingKobo") >= 0);

ALTER TABLE "LoanEvent"
  ADD CONSTRAINT "LoanEvent_kind" CHECK (kind IN (
    'DISBURSEMENT', 'REPAYMENT', 'WAIVER', 'RESCHEDULE', 'WRITE_OFF', 'REFUND', 'REVERSAL')),
  ADD CONSTRAINT "LoanEvent_amount" CHECK ("amountKobo" > 0 OR ("amountKobo" = 0 AND kind IN ('RESCHEDULE', 'WRITE_OFF', 'REVERSAL'))),
  ADD CONSTRAINT "LoanEvent_reversal" CHECK ((kind = 'REVERSAL') = ("reversesId" IS NOT NULL)),
  ADD CONSTRAINT "LoanEvent_receipt" CHECK ((kind = 'REPAYMENT') = ("receiptNumber" IS NOT NULL)),
  ADD CONSTRAINT "LoanEvent_account" CHECK ((kind IN ('DISBURSEMENT', 'REPAYMENT', 'REFUND')) = (account IS NOT NULL));
CREATE INDEX "LoanEvent_batch" ON "LoanEvent" ("batchId") WHERE "batchId" IS NOT NULL;

ALTER TABLE "JournalEntry" ADD CONSTRAINT "JournalEntry_moves_money" CHECK ("amountKobo" <> 0 AND debit <> credit);

-- Rows that payments update keep room on their page, so that an update need not touch the indexes.
ALTER TABLE "Loan" SET (fillfactor = 85);
ALTER TABLE "Instalment" SET (fillfactor = 90);
ALTER TABLE "JournalDay" SET (fillfactor = 85);

CREATE FUNCTION app.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% rows are never changed or deleted', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "LoanEvent" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "LoanStep" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "Assignment" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "JournalEntry" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AuditEntry" EXECUTE FUNCTION app.refuse_change();

CREATE FUNCTION app.set_union_search() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."searchText" := app.fold(concat_ws(' ', NEW.name, NEW.location));
  RETURN NEW;
END $$;
CREATE TRIGGER set_search BEFORE INSERT OR UPDATE OF name, location ON "Union"
  FOR EACH ROW EXECUTE FUNCTION app.set_union_search();

-- It starts with the name, so it also sorts members by name.
CREATE FUNCTION app.set_member_search() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."searchText" := app.fold(concat_ws(' ', NEW."firstName", NEW."lastName", NEW.code, NEW.phone));
  RETURN NEW;
END $$;
CREATE TRIGGER set_search BEFORE INSERT OR UPDATE OF "firstName", "lastName", code, phone ON "Member"
  FOR EACH ROW EXECUTE FUNCTION app.set_member_search();

CREATE FUNCTION app.copy_borrower() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  SELECT m."firstName" || ' ' || m."lastName", m.code, m.phone, m."searchText"
  INTO NEW."borrowerName", NEW."borrowerCode", NEW."borrowerPhone", NEW."borrowerSearch"
  FROM "Member" m WHERE m.id = NEW."memberId";
  RETURN NEW;
END $$;
CREATE TRIGGER copy_borrower BEFORE INSERT ON "Loan" FOR EACH ROW EXECUTE FUNCTION app.copy_borrower();

-- A member's loans, past ones too, follow their name, their union and its officer. This runs with the
-- owner's rights, because some of those loans may be assigned outside the scope of whoever made the change.
CREATE FUNCTION app.loans_follow_member() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  UPDATE "Loan" l SET
    "borrowerName" = NEW."firstName" || ' ' || NEW."lastName",
    "borrowerCode" = NEW.code,
    "borrowerPhone" = NEW.phone,
    "borrowerSearch" = NEW."searchText",
    "unionId" = NEW."unionId",
    "assignedOfficerId" = CASE WHEN (OLD."unionId", OLD."officerId") = (NEW."unionId", NEW."officerId")
      THEN l."assignedOfficerId" ELSE NEW."officerId" END
  WHERE l.id IN (SELECT id FROM "Loan" WHERE "memberId" = NEW.id ORDER BY id FOR NO KEY UPDATE);
  RETURN NULL;
END $$;
CREATE TRIGGER loans_follow AFTER UPDATE ON "Member" FOR EACH ROW
  WHEN ((OLD."firstName", OLD."lastName", OLD."searchText", OLD."unionId", OLD."officerId")
    IS DISTINCT FROM (NEW."firstName", NEW."lastName", NEW."searchText", NEW."unionId", NEW."officerId"))
  EXECUTE FUNCTION app.loans_follow_member();

-- A sum takes a second row only while another transaction holds its first, so payments do not queue and days stay small.
CREATE FUNCTION app.sum_journal_days() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  INSERT INTO "JournalDay" AS d ("staffId", "on", kind, debit, credit, slot, "amountKobo")
  SELECT "staffId", "on", kind, debit, credit, coalesce((
      SELECT slot FROM "JournalDay" free
      WHERE (free."staffId", free."on", free.kind, free.debit, free.credit) = (a."staffId", a."on", a.kind, a.debit, a.credit)
      LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED
    ), txid_current() % 16), sum("amountKobo")
  FROM added a GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2, 3, 4, 5
  ON CONFLICT ON CONSTRAINT "JournalDay_pkey" DO UPDATE SET "amountKobo" = d."amountKobo" + excluded."amountKobo";
  RETURN NULL;
END $$;
CREATE TRIGGER sum_days AFTER INSERT ON "JournalEntry" REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION app.sum_journal_days();
