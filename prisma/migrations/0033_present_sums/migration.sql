-- The journal by month, kept as entries are posted, so that open months need not be added up from their days.
CREATE TABLE "JournalRunning" (
  "day" DATE NOT NULL,
  "staffId" UUID NOT NULL,
  "kind" TEXT NOT NULL,
  "debit" TEXT NOT NULL,
  "credit" TEXT NOT NULL,
  "slot" BIGINT NOT NULL,
  "amountKobo" BIGINT NOT NULL,
  CONSTRAINT "JournalRunning_pkey" PRIMARY KEY ("day", "staffId", "kind", "debit", "credit", "slot")
) WITH (fillfactor = 70);
CALL app.protect('JournalRunning', app.staff_rule('staffId'));

CREATE FUNCTION app.month_end(day date) RETURNS date LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (date_trunc('month', day::timestamp) + interval '1 month - 1 day')::date;

-- A sum that another transaction holds is left alone, and a row is started under this transaction's own number.
CREATE FUNCTION app.sum_journal_running() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  INSERT INTO "JournalRunning" AS r
  SELECT day, "staffId", kind, debit, credit, coalesce((
      SELECT slot FROM "JournalRunning" free
      WHERE (free.day, free."staffId", free.kind, free.debit, free.credit) = (a.day, a."staffId", a.kind, a.debit, a.credit)
      LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED
    ), txid_current()), sum("amountKobo")
  FROM (SELECT app.month_end("postedOn") AS day, * FROM added) a GROUP BY 1, 2, 3, 4, 5
  ON CONFLICT ON CONSTRAINT "JournalRunning_pkey" DO UPDATE SET "amountKobo" = r."amountKobo" + excluded."amountKobo";
  RETURN NULL;
END $$;
CREATE TRIGGER sum_running AFTER INSERT ON "JournalEntry" REFERENCING NEW TABLE AS added
  FOR EACH STATEMENT EXECUTE FUNCTION app.sum_journal_running();
INSERT INTO "JournalRunning"
SELECT app.month_end("postedOn"), "staffId", kind, debit, credit, 0, sum("amountKobo")
FROM "JournalDay" GROUP BY 1, 2, 3, 4, 5 ORDER BY 1, 2;

-- Each officer's running loans, summed by a job. No request reads these two tables directly.
CREATE TABLE "TodaySum" (
  "id" BIGSERIAL NOT NULL,
  "day" DATE NOT NULL,
  "officerId" UUID NOT NULL,
  "loanTypeId" UUID,
  "oldestDueOn" DATE,
  "isRescheduled" BOOLEAN NOT NULL,
  "loans" BIGINT NOT NULL,
  "principalOutstandingKobo" BIGINT NOT NULL,
  "dueTodayKobo" BIGINT NOT NULL,
  CONSTRAINT "TodaySum_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "TodaySum_officerId_day_idx" ON "TodaySum" ("officerId", "day");

CREATE TABLE "ChangedCaseload" (
  "id" BIGSERIAL NOT NULL,
  "officerId" UUID NOT NULL,
  CONSTRAINT "ChangedCaseload_pkey" PRIMARY KEY ("id")
);
ALTER TABLE "TodaySum" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "ChangedCaseload" ENABLE ROW LEVEL SECURITY;

-- Instalments change only together with their loan's row, so that row is all that is watched.
CREATE FUNCTION app.note_changed_caseload() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    INSERT INTO "ChangedCaseload" ("officerId")
    SELECT "assignedOfficerId" FROM changed UNION SELECT "assignedOfficerId" FROM earlier;
  ELSE
    INSERT INTO "ChangedCaseload" ("officerId") SELECT DISTINCT "assignedOfficerId" FROM changed;
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER note_added AFTER INSERT ON "Loan" REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION app.note_changed_caseload();
CREATE TRIGGER note_changed AFTER UPDATE ON "Loan" REFERENCING OLD TABLE AS earlier NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION app.note_changed_caseload();
CREATE TRIGGER note_removed AFTER DELETE ON "Loan" REFERENCING OLD TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION app.note_changed_caseload();

-- Every phone that a member has had. Only those that were given twice need to be looked at for sharing.
CREATE TABLE "GivenPhone" (
  "phone" TEXT NOT NULL,
  "isRepeated" BOOLEAN NOT NULL,
  CONSTRAINT "GivenPhone_pkey" PRIMARY KEY ("phone")
);
CREATE INDEX "GivenPhone_repeated" ON "GivenPhone" ("phone") WHERE "isRepeated";
ALTER TABLE "GivenPhone" ENABLE ROW LEVEL SECURITY;

CREATE FUNCTION app.note_given_phone() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  INSERT INTO "GivenPhone" VALUES (NEW.phone, false) ON CONFLICT (phone) DO UPDATE SET "isRepeated" = true;
  RETURN NULL;
END $$;
CREATE TRIGGER note_first_phone AFTER INSERT ON "Member" FOR EACH ROW
  WHEN (NEW.phone IS NOT NULL) EXECUTE FUNCTION app.note_given_phone();
CREATE TRIGGER note_new_phone AFTER UPDATE OF phone ON "Member" FOR EACH ROW
  WHEN (NEW.phone IS NOT NULL AND NEW.phone IS DISTINCT FROM OLD.phone) EXECUTE FUNCTION app.note_given_phone();
INSERT INTO "GivenPhone" SELECT phone, count(*) > 1 FROM "Member" WHERE phone IS NOT NULL GROUP BY 1;

CREATE INDEX "CashMovement_funds_in" ON "CashMovement" (status) WHERE kind = 'FUNDS_IN';
CREATE INDEX "Sms_failed" ON "Sms" ("memberId") WHERE status = 'FAILED';

-- An officer's lists and searches read their own rows in order, and stop when the page is full.
CREATE INDEX "Loan_of_officer" ON "Loan" ("assignedOfficerId", "loanNumber") INCLUDE (id) WHERE "deletedAt" IS NULL;
CREATE INDEX "Member_of_officer" ON "Member" ("officerId", "searchText", id) WHERE "deletedAt" IS NULL;
