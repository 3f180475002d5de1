-- Each wording that the loan agreement's clauses have had. A loan names the one that it was made with.
CREATE TABLE "AgreementClauses" (
    "version" INTEGER NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "AgreementClauses_pkey" PRIMARY KEY ("version")
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "AgreementClauses" EXECUTE FUNCTION app.refuse_change();
CALL app.protect('AgreementClauses', '(SELECT app.user_id()) IS NOT NULL', '{INSERT}', '(SELECT app.has_role(''ADMIN''))');

ALTER TABLE "Loan" ADD COLUMN "clausesVersion" INTEGER;
ALTER TABLE "Loan" ADD CONSTRAINT "Loan_clausesVersion_fkey" FOREIGN KEY ("clausesVersion")
  REFERENCES "AgreementClauses"("version") ON DELETE RESTRICT ON UPDATE CASCADE;

-- The unpaid loans of a member in scope, as a JSON list. A loan that is assigned outside the scope is a null in it:
-- the reader learns that it exists, and nothing more. The plan is kept, so a list pays little for each row.
CREATE FUNCTION app.debts_of(member_id uuid) RETURNS json
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  RETURN (
    SELECT json_agg(CASE WHEN app.sees_all() OR l."assignedOfficerId" = ANY (app.caseload_ids()) THEN json_build_object(
      'status', l.status, 'oldestDueOn', l."oldestDueOn", 'outstandingKobo', l."outstandingKobo"::text,
      'penaltyPerDayKobo', l."penaltyPerDayKobo"::text, 'penaltyCapKobo', l."penaltyCapKobo"::text,
      'penaltyChargedKobo', l."penaltyChargedKobo"::text, 'penaltyRunsAfter', l."penaltyRunsAfter") END)
    FROM "Loan" l
    WHERE l."memberId" = member_id AND l."deletedAt" IS NULL AND l."outstandingKobo" > 0
      AND (app.sees_all() OR (SELECT "officerId" FROM "Member" WHERE id = member_id) = ANY (app.caseload_ids())));
END $$;
