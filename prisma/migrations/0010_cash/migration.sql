-- Cash movements, requests and follow-ups.

CREATE TABLE "CashMovement" (
    "id" UUID NOT NULL,
    "sequence" BIGSERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "on" DATE NOT NULL,
    "staffId" UUID NOT NULL,
    "debit" TEXT NOT NULL,
    "credit" TEXT NOT NULL,
    "declaredKobo" BIGINT NOT NULL,
    "amountKobo" BIGINT,
    "heldKobo" BIGINT,
    "reference" TEXT,
    "note" TEXT,
    "createdById" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "confirmedById" UUID,
    "confirmedAt" TIMESTAMPTZ(3),
    "countNote" TEXT,
    "undoneById" UUID,
    "undoneAt" TIMESTAMPTZ(3),
    "undoReason" TEXT,

    CONSTRAINT "CashMovement_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Request" (
    "id" UUID NOT NULL,
    "sequence" BIGSERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'WAITING',
    "recordId" UUID NOT NULL,
    "loanId" UUID,
    "memberId" UUID NOT NULL,
    "details" JSONB NOT NULL,
    "description" TEXT NOT NULL,
    "amountKobo" BIGINT,
    "reason" TEXT NOT NULL,
    "involvedIds" UUID[],
    "requestedById" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "decidedById" UUID,
    "decidedAt" TIMESTAMPTZ(3),
    "decisionNote" TEXT,

    CONSTRAINT "Request_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "FollowUp" (
    "id" UUID NOT NULL,
    "loanId" UUID NOT NULL,
    "on" DATE NOT NULL,
    "note" TEXT,
    "promisedKobo" BIGINT,
    "promisedBy" DATE,
    "createdById" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "FollowUp_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "CashMovement_staffId_sequence_idx" ON "CashMovement"("staffId", "sequence");

CREATE INDEX "CashMovement_on_sequence_idx" ON "CashMovement"("on", "sequence");

CREATE INDEX "Request_loanId_idx" ON "Request"("loanId");

CREATE INDEX "Request_status_sequence_idx" ON "Request"("status", "sequence");

CREATE INDEX "Request_requestedById_sequence_idx" ON "Request"("requestedById", "sequence");

CREATE INDEX "FollowUp_loanId_createdAt_idx" ON "FollowUp"("loanId", "createdAt");

ALTER TABLE "CashMovement"
  ADD CONSTRAINT "CashMovement_staff" FOREIGN KEY ("staffId") REFERENCES "User" (id),
  ADD CONSTRAINT "CashMovement_kind" CHECK (kind IN ('HANDOVER', 'BANKING', 'BANK_WITHDRAWAL', 'FUNDS_IN', 'FUNDS_OUT')),
  ADD CONSTRAINT "CashMovement_status" CHECK (status IN ('WAITING', 'WITHDRAWN', 'POSTED', 'REVERSED')),
  ADD CONSTRAINT "CashMovement_amounts" CHECK ("declaredKobo" > 0 AND "amountKobo" >= 0
    AND ("amountKobo" IS NULL) = (status IN ('WAITING', 'WITHDRAWN')) AND ("heldKobo" IS NULL) = (kind <> 'HANDOVER'));
CREATE UNIQUE INDEX "CashMovement_one_waiting" ON "CashMovement" ("staffId") WHERE status = 'WAITING';
CREATE INDEX "CashMovement_short" ON "CashMovement" ("staffId") WHERE "amountKobo" < "declaredKobo";

ALTER TABLE "Request"
  ADD CONSTRAINT "Request_loan" FOREIGN KEY ("loanId") REFERENCES "Loan" (id),
  ADD CONSTRAINT "Request_member" FOREIGN KEY ("memberId") REFERENCES "Member" (id),
  ADD CONSTRAINT "Request_status" CHECK (status IN ('WAITING', 'APPROVED', 'DECLINED', 'WITHDRAWN')
    AND (status = 'WAITING') = ("decidedById" IS NULL));
CREATE UNIQUE INDEX "Request_one_waiting" ON "Request" ("recordId", kind) WHERE status = 'WAITING';

ALTER TABLE "FollowUp"
  ADD CONSTRAINT "FollowUp_loan" FOREIGN KEY ("loanId") REFERENCES "Loan" (id),
  ADD CONSTRAINT "FollowUp_promise" CHECK ("promisedKobo" > 0 AND ("promisedKobo" IS NULL) = ("promisedBy" IS NULL)),
  ADD CONSTRAINT "FollowUp_says_something" CHECK (note IS NOT NULL OR "promisedKobo" IS NOT NULL);

-- An update may take one of the steps that the trigger names, such as 'WAITING APPROVED', and fill in empty columns.
CREATE FUNCTION app.only_forward() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF OLD.status || ' ' || NEW.status = ANY (TG_ARGV) AND NOT EXISTS (
    SELECT FROM jsonb_each(to_jsonb(OLD) - 'status') was WHERE was.value <> 'null' AND was.value <> to_jsonb(NEW) -> was.key
  ) THEN RETURN NEW; END IF;
  RAISE EXCEPTION '% rows only move forward, and keep what they hold', TG_TABLE_NAME;
END $$;

CREATE TRIGGER only_forward BEFORE UPDATE ON "CashMovement" FOR EACH ROW
  EXECUTE FUNCTION app.only_forward('WAITING POSTED', 'WAITING WITHDRAWN', 'POSTED REVERSED');
CREATE TRIGGER only_forward BEFORE UPDATE ON "Request" FOR EACH ROW
  EXECUTE FUNCTION app.only_forward('WAITING APPROVED', 'WAITING DECLINED', 'WAITING WITHDRAWN');
CREATE TRIGGER never_deleted BEFORE DELETE ON "CashMovement" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER never_deleted BEFORE DELETE ON "Request" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "FollowUp" EXECUTE FUNCTION app.refuse_change();

CALL app.protect('CashMovement', app.staff_rule('staffId'), '{INSERT,UPDATE}');
CALL app.protect('FollowUp', app.loan_rule('loanId'), '{INSERT}');
CALL app.protect('Request', 'CASE WHEN "loanId" IS NULL THEN EXISTS (SELECT FROM "Member" m WHERE m.id = "memberId") ELSE '
  || app.loan_rule('loanId') || ' END', '{INSERT,UPDATE}');
