-- The journal by closed month. A closed month takes no more entries, so these rows never go stale.
CREATE TABLE "JournalMonth" (
  "day" DATE NOT NULL,
  "staffId" UUID NOT NULL,
  "kind" TEXT NOT NULL,
  "debit" TEXT NOT NULL,
  "credit" TEXT NOT NULL,
  "amountKobo" BIGINT NOT NULL,
  "soFarKobo" BIGINT NOT NULL,
  CONSTRAINT "JournalMonth_pkey" PRIMARY KEY ("day", "staffId", "kind", "debit", "credit")
);
CREATE TRIGGER never_changed BEFORE UPDATE ON "JournalMonth" EXECUTE FUNCTION app.refuse_change();
CALL app.protect('JournalMonth', app.staff_rule('staffId'));

-- Adds the months that the table lacks, up to a closed day.
CREATE PROCEDURE app.sum_journal_months(through date) LANGUAGE sql AS $$
  WITH moved AS (
    SELECT (date_trunc('month', "postedOn"::timestamp) + interval '1 month - 1 day')::date AS day,
      "staffId", kind, debit, credit, sum("amountKobo") AS kobo
    FROM "JournalDay" WHERE "postedOn" <= through GROUP BY 1, 2, 3, 4, 5
  ), ends AS (
    SELECT DISTINCT day FROM moved WHERE day > (SELECT coalesce(max(day), '-infinity') FROM "JournalMonth"))
  INSERT INTO "JournalMonth"
  SELECT ends.day, "staffId", kind, debit, credit, coalesce(sum(kobo) FILTER (WHERE moved.day = ends.day), 0), sum(kobo)
  FROM ends JOIN moved ON moved.day <= ends.day GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2;
$$;
CALL app.sum_journal_months(app.closed_through());

-- Sums of the days that have ended, for reports. A job fills them, and until it has, reports read the loans themselves.
-- No request reads these four tables directly.
CREATE TABLE "SummedDays" (
  "id" INTEGER NOT NULL DEFAULT 1,
  "through" DATE,
  "timeZone" TEXT,
  CONSTRAINT "SummedDays_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "SummedDays_one_row" CHECK (id = 1)
);
INSERT INTO "SummedDays" DEFAULT VALUES;

CREATE TABLE "DaySum" (
  "id" BIGSERIAL NOT NULL,
  "grain" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "officerId" UUID,
  "unionId" UUID,
  "loanTypeId" UUID,
  "staffId" UUID,
  "dueKobo" BIGINT NOT NULL,
  "paidOnTimeKobo" BIGINT NOT NULL,
  "collectedKobo" BIGINT NOT NULL,
  "settledKobo" BIGINT NOT NULL,
  "disbursedLoans" BIGINT NOT NULL,
  "disbursedKobo" BIGINT NOT NULL,
  "toppedUpKobo" BIGINT NOT NULL,
  "feeKobo" BIGINT NOT NULL,
  CONSTRAINT "DaySum_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "DaySum_grain_day_idx" ON "DaySum" ("grain", "day");

CREATE TABLE "MonthEndSum" (
  "id" BIGSERIAL NOT NULL,
  "grain" TEXT NOT NULL,
  "day" DATE NOT NULL,
  "officerId" UUID,
  "unionId" UUID,
  "loanTypeId" UUID,
  "oldestDueOn" DATE,
  "isRescheduled" BOOLEAN NOT NULL,
  "keptDaysOverdue" INTEGER,
  "loans" BIGINT NOT NULL,
  "principalOutstandingKobo" BIGINT NOT NULL,
  CONSTRAINT "MonthEndSum_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "MonthEndSum_grain_day_idx" ON "MonthEndSum" ("grain", "day");

CREATE TABLE "RestatedLoan" (
  "id" BIGSERIAL NOT NULL,
  "loanId" UUID NOT NULL,
  CONSTRAINT "RestatedLoan_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "SummedDays" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "DaySum" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "MonthEndSum" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "RestatedLoan" ENABLE ROW LEVEL SECURITY;

-- A repayment or a payout that is dated today changes no earlier day, and so writes nothing here. Any other event might.
CREATE FUNCTION app.note_restated_loan() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  INSERT INTO "RestatedLoan" ("loanId") VALUES (NEW."loanId");
  RETURN NULL;
END $$;
CREATE TRIGGER note_restated_loan AFTER INSERT ON "LoanEvent" FOR EACH ROW
  WHEN (NEW.kind <> ALL ('{REPAYMENT,DISBURSEMENT}') OR (NEW."on" >= nullif(current_setting('app.today', true), '')::date) IS NOT TRUE)
  EXECUTE FUNCTION app.note_restated_loan();

-- With the date in the index, back-dated entries are found without reading the others.
DROP INDEX "LoanEvent_money_entered";
CREATE INDEX "LoanEvent_money_entered" ON "LoanEvent" ("createdAt", "on") WHERE kind IN ('DISBURSEMENT', 'REPAYMENT', 'REFUND');

-- For the exceptions report and the standing signs. A cash repayment writes none of these.
CREATE INDEX "LoanEvent_by_author" ON "LoanEvent" ("enteredById", "createdAt") WHERE kind <> 'REPAYMENT';
CREATE INDEX "LoanStep_approvals" ON "LoanStep" ("actorId", "createdAt") WHERE kind = 'approved';
CREATE INDEX "JournalEntry_written_off" ON "JournalEntry" ("postedOn") WHERE debit = 'WRITE_OFFS';
CREATE INDEX "PassbookEntry_entered" ON "PassbookEntry" ("createdAt", "on") WHERE kind <> 'OPENING';
CREATE INDEX "PassbookEntry_taken_out" ON "PassbookEntry" ("enteredById", "createdAt") WHERE "changeKobo" < 0;
CREATE INDEX "BankEntry_unmatched_receipts" ON "BankEntry" ("on") WHERE "lineId" IS NULL AND "needsConfirming";
CREATE INDEX "BankEntry_matched_receipts" ON "BankEntry" ("enteredById") WHERE "lineId" IS NOT NULL AND "needsConfirming" AND "confirmedAt" IS NULL;
CREATE INDEX "BankLine_matchers" ON "BankLine" ("matchedById") WHERE "matchedHow" <> 'REFERENCE';
CREATE INDEX "Member_present" ON "Member" ("officerId") WHERE "deletedAt" IS NULL AND "closedOn" IS NULL;
CREATE INDEX "Member_hard_to_reach" ON "Member" (id) WHERE phone IS NULL OR NOT "wantsReminders";
-- Members are counted from this index alone.
CREATE INDEX "Member_counted" ON "Member" ("createdAt") INCLUDE (id, "officerId", "unionId", "deletedAt") WHERE "createdAt" IS NOT NULL;
