-- Meetings' sheets, and the cash from them that waits in suspense.

CREATE TABLE "Sheet" (
  "id" UUID NOT NULL,
  "unionId" UUID NOT NULL,
  "collectedOn" DATE NOT NULL,
  "staffId" UUID NOT NULL,
  "totalKobo" BIGINT NOT NULL,
  "presentIds" UUID[],
  "absentIds" UUID[],
  "fingerprint" TEXT NOT NULL,
  "warnings" TEXT[],
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "Sheet_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "Sheet_unionId_collectedOn_idx" ON "Sheet"("unionId", "collectedOn");

CREATE TABLE "HeldRow" (
  "id" UUID NOT NULL,
  "sheetId" UUID NOT NULL,
  "loanId" UUID NOT NULL,
  "amountKobo" BIGINT NOT NULL,
  "collectedOn" DATE NOT NULL,
  "bookedOn" DATE NOT NULL,
  "cause" TEXT NOT NULL,
  "staffId" UUID NOT NULL,
  "loanNumber" TEXT NOT NULL,
  "borrowerName" TEXT NOT NULL,
  "unionName" TEXT NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "HeldRow_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "HeldRow_staffId_idx" ON "HeldRow"("staffId");
CREATE INDEX "HeldRow_loanId_idx" ON "HeldRow"("loanId");
CREATE INDEX "HeldRow_sheetId_idx" ON "HeldRow"("sheetId");

CREATE TABLE "Resolution" (
  "id" UUID NOT NULL,
  "outcome" TEXT NOT NULL,
  "reason" TEXT NOT NULL,
  "resolvedById" UUID NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  CONSTRAINT "Resolution_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "Sheet"
  ADD CONSTRAINT "Sheet_union" FOREIGN KEY ("unionId") REFERENCES "Union" (id),
  ADD CONSTRAINT "Sheet_total" CHECK ("totalKobo" >= 0);
ALTER TABLE "HeldRow"
  ADD CONSTRAINT "HeldRow_sheet" FOREIGN KEY ("sheetId") REFERENCES "Sheet" (id),
  ADD CONSTRAINT "HeldRow_loan" FOREIGN KEY ("loanId") REFERENCES "Loan" (id),
  ADD CONSTRAINT "HeldRow_amount" CHECK ("amountKobo" > 0),
  ADD CONSTRAINT "HeldRow_cause" CHECK (cause IN ('MOVED', 'WRITTEN_OFF', 'NOT_DISBURSED', 'TOO_OLD', 'FUTURE_DATE'));
ALTER TABLE "Resolution"
  ADD CONSTRAINT "Resolution_row" FOREIGN KEY (id) REFERENCES "HeldRow" (id),
  ADD CONSTRAINT "Resolution_outcome" CHECK (outcome IN ('POSTED', 'RETURNED'));

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "Sheet" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "HeldRow" EXECUTE FUNCTION app.refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "Resolution" EXECUTE FUNCTION app.refuse_change();

DO $$
DECLARE
  own CONSTANT text := '"staffId" = (SELECT app.user_id())';
  -- A subquery on another table is itself under that table's policy.
  of_held_row CONSTANT text := 'EXISTS (SELECT FROM "HeldRow" h WHERE h.id = "Resolution".id)';
BEGIN
  CALL app.protect('Sheet', app.staff_rule('staffId') || ' OR (SELECT true FROM "Union" u WHERE u.id = "unionId")', '{INSERT}', own);
  CALL app.protect('HeldRow', app.staff_rule('staffId'), '{INSERT}', own);
  CALL app.protect('Resolution', of_held_row, '{INSERT}', of_held_row || ' AND (SELECT app.has_role(''ADMIN'', ''SUPERVISOR''))');
END $$;

-- app.claim_event_ids, for ids that may also name a held row or a sheet. An id comes back once for each use.
CREATE FUNCTION app.claim_payment_ids(ids uuid[]) RETURNS TABLE (id uuid, use text)
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  RETURN QUERY SELECT app.claim_event_ids(ids), 'EVENT';
  RETURN QUERY SELECT h.id, 'HELD' FROM "HeldRow" h WHERE h.id = ANY (ids)
    UNION ALL SELECT s.id, 'SHEET' FROM "Sheet" s WHERE s.id = ANY (ids);
END $$;
