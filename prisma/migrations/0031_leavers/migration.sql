-- A closing keeps the day on which it ended, so that a past count of members does not change when someone rejoins.
ALTER TABLE "Closing" ADD COLUMN "reopenedOn" DATE;
DROP TRIGGER only_forward ON "Closing";
-- For those that have already ended the day was not kept, so they count as ended at once.
UPDATE "Closing" c SET "reopenedOn" = "on"
WHERE EXISTS (SELECT FROM "Member" WHERE id = c."memberId" AND "closedOn" IS NULL)
  OR EXISTS (SELECT FROM "Closing" later WHERE later."memberId" = c."memberId" AND later.sequence > c.sequence);
CREATE TRIGGER only_forward BEFORE UPDATE ON "Closing" FOR EACH ROW
  EXECUTE FUNCTION app.only_forward('POSTED REVERSED', 'POSTED POSTED');

-- A sheet may bring a deposit for an account that has been closed since the phone last had a signal.
ALTER TABLE "HeldRow"
  DROP CONSTRAINT "HeldRow_cause",
  ADD CONSTRAINT "HeldRow_cause" CHECK (cause IN ('MOVED', 'COVER_ENDED', 'WRITTEN_OFF', 'NOT_DISBURSED', 'TOO_OLD',
    'FUTURE_DATE', 'MEMBER_MOVED', 'MEMBER_DELETED', 'MEMBER_CLOSED', 'SAVINGS_OFF', 'POSSIBLE_DUPLICATE', 'REFERENCE'));

-- A held deposit may be a transfer too, which a statement finds by its reference.
DO $$
BEGIN
  EXECUTE format($view$CREATE OR REPLACE VIEW app."SourceDetails" AS %s
    UNION ALL SELECT 'SUSPENSE', id, reference, "memberId", "staffId" FROM "HeldRow" WHERE "memberId" IS NOT NULL$view$,
    rtrim(pg_get_viewdef('app."SourceDetails"'), ';'));
END $$;
