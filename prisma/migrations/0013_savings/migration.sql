-- Members' savings and shares.

ALTER TABLE "Company"
  ADD COLUMN "savingsEnabled" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "sharesEnabled" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "sharePriceKobo" INTEGER,
  ADD CONSTRAINT "Company_share_price" CHECK (coalesce("sharePriceKobo" > 0, NOT "sharesEnabled"));
ALTER TABLE "LoanType" ADD COLUMN "savingsMicros" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "Loan" ADD COLUMN "requiredSavingsKobo" BIGINT NOT NULL DEFAULT 0;

CREATE TABLE "Passbook" (
  "memberId" UUID NOT NULL,
  "book" TEXT NOT NULL,
  "balanceKobo" BIGINT NOT NULL,
  "shares" BIGINT NOT NULL,
  CONSTRAINT "Passbook_pkey" PRIMARY KEY ("memberId", "book"),
  CONSTRAINT "Passbook_member" FOREIGN KEY ("memberId") REFERENCES "Member" (id),
  CONSTRAINT "Passbook_not_below_zero" CHECK ("balanceKobo" >= 0 AND shares >= 0)
) WITH (fillfactor = 85);

CREATE TABLE "PassbookEntry" (
  "id" UUID NOT NULL,
  "sequence" BIGSERIAL NOT NULL,
  "memberId" UUID NOT NULL,
  "book" TEXT NOT NULL,
  "kind" TEXT NOT NULL,
  "on" DATE NOT NULL,
  "amountKobo" BIGINT NOT NULL,
  "changeKobo" BIGINT NOT NULL,
  "shareChange" INTEGER NOT NULL,
  "priceKobo" BIGINT,
  "balanceKobo" BIGINT NOT NULL,
  "shares" BIGINT NOT NULL,
  "method" TEXT,
  "account" TEXT,
  "reference" TEXT,
  "reason" TEXT,
  "receiptNumber" TEXT,
  "reversesId" UUID,
  "batchId" UUID,
  "staffId" UUID NOT NULL,
  "enteredById" UUID NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "PassbookEntry_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "PassbookEntry_reverses" FOREIGN KEY ("reversesId") REFERENCES "PassbookEntry" (id),
  CONSTRAINT "PassbookEntry_reversal" CHECK ((kind = 'REVERSAL') = ("reversesId" IS NOT NULL)),
  CONSTRAINT "PassbookEntry_amounts" CHECK ("amountKobo" > 0 AND CASE
    WHEN kind = 'REVERSAL' THEN book IN ('SAVINGS', 'SHARES')
    WHEN book = 'SAVINGS' AND kind IN ('OPENING', 'DEPOSIT') THEN "changeKobo" = "amountKobo" AND "shareChange" = 0
    WHEN book = 'SAVINGS' AND kind IN ('WITHDRAWAL', 'ARREARS') THEN "changeKobo" = -"amountKobo" AND "shareChange" = 0
    WHEN book = 'SHARES' AND kind IN ('OPENING', 'PURCHASE') THEN "changeKobo" = "amountKobo" AND "shareChange" > 0
    WHEN book = 'SHARES' AND kind = 'REDEMPTION' THEN "changeKobo" <= 0 AND "shareChange" < 0
    ELSE false END)
);
CREATE UNIQUE INDEX "PassbookEntry_receiptNumber_key" ON "PassbookEntry"("receiptNumber");
CREATE UNIQUE INDEX "PassbookEntry_reversesId_key" ON "PassbookEntry"("reversesId");
CREATE INDEX "PassbookEntry_memberId_book_sequence_idx" ON "PassbookEntry"("memberId", "book", "sequence");
CREATE INDEX "PassbookEntry_book_sequence_idx" ON "PassbookEntry"("book", "sequence");
CREATE INDEX "PassbookEntry_book_on_idx" ON "PassbookEntry"("book", "on");
CREATE INDEX "PassbookEntry_batch" ON "PassbookEntry" ("batchId") WHERE "batchId" IS NOT NULL;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "PassbookEntry" EXECUTE FUNCTION app.refuse_change();

-- The only writer of "Passbook". Its row lock queues rival entries, so the check sees each one's true result.
CREATE FUNCTION app.enter_in_passbook() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  INSERT INTO "Passbook" VALUES (NEW."memberId", NEW.book, 0, 0) ON CONFLICT DO NOTHING;
  UPDATE "Passbook" SET "balanceKobo" = "balanceKobo" + NEW."changeKobo", shares = shares + NEW."shareChange"
  WHERE "memberId" = NEW."memberId" AND book = NEW.book
  RETURNING "balanceKobo", shares INTO NEW."balanceKobo", NEW.shares;
  RETURN NEW;
END $$;
CREATE TRIGGER enter_in_passbook BEFORE INSERT ON "PassbookEntry" FOR EACH ROW EXECUTE FUNCTION app.enter_in_passbook();

-- Switching off takes this lock alone before it adds up the balances, so no entry can slip past it.
CREATE FUNCTION app.require_book_on() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  closed text;
BEGIN
  PERFORM pg_advisory_xact_lock_shared(hashtext('potters.passbooks'));
  SELECT initcap(book) INTO closed FROM added, "Company"
  WHERE NOT CASE book WHEN 'SAVINGS' THEN "savingsEnabled" ELSE "sharesEnabled" END LIMIT 1;
  IF FOUND THEN RAISE EXCEPTION '% are switched off.', closed USING ERRCODE = 'PT409'; END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER require_book_on AFTER INSERT ON "PassbookEntry" REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION app.require_book_on();

DO $$
DECLARE
  -- A subquery on "Member" is itself under that table's policy.
  of_member CONSTANT text := '((SELECT app.sees_all()) OR (SELECT true FROM "Member" m WHERE m.id = "memberId"))';
BEGIN
  CALL app.protect('Passbook', of_member);
  CALL app.protect('PassbookEntry', of_member, '{INSERT}',
    of_member || ' AND (kind = ''DEPOSIT'' OR (SELECT app.has_role(''ADMIN'', ''SUPERVISOR'')))');
END $$;

-- A held row is for a loan, or else for a member's savings.
ALTER TABLE "HeldRow"
  ADD COLUMN "memberId" UUID,
  ALTER COLUMN "loanId" DROP NOT NULL,
  ALTER COLUMN "loanNumber" DROP NOT NULL,
  ADD CONSTRAINT "HeldRow_member" FOREIGN KEY ("memberId") REFERENCES "Member" (id),
  ADD CONSTRAINT "HeldRow_purpose" CHECK (num_nonnulls("loanId", "memberId") = 1),
  DROP CONSTRAINT "HeldRow_cause",
  ADD CONSTRAINT "HeldRow_cause" CHECK (cause IN (
    'MOVED', 'WRITTEN_OFF', 'NOT_DISBURSED', 'TOO_OLD', 'FUTURE_DATE', 'MEMBER_MOVED', 'MEMBER_DELETED', 'SAVINGS_OFF'));

ALTER TABLE "ImportRun"
  DROP CONSTRAINT "ImportRun_kind",
  ADD CONSTRAINT "ImportRun_kind" CHECK (kind IN ('unions', 'members', 'loans', 'repayments', 'savings', 'shares', 'old-system'));
