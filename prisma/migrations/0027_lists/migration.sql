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

-- For each of these members who is in scope: their savings, and their unpaid loans as a JSON list. A loan that is
-- assigned outside the scope is a null in that list, so the reader learns that it exists and nothing more.
CREATE FUNCTION app.standings(member_ids uuid[]) RETURNS TABLE ("memberId" uuid, debts json, "savingsKobo" bigint)
LANGUAGE plpgsql STABLE SECURITY DEFINER ROWS 25
SET search_path = public, pg_temp SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$
DECLARE
  sees_all CONSTANT boolean := app.sees_all();
  holders CONSTANT uuid[] := app.caseload_ids();
BEGIN
  RETURN QUERY SELECT m.id,
    (SELECT json_agg(CASE WHEN sees_all OR l."assignedOfficerId" = ANY (holders) THEN json_build_object(
        'status', l.status, 'oldestDueOn', l."oldestDueOn", 'outstandingKobo', l."outstandingKobo"::text,
        'penaltyPerDayKobo', l."penaltyPerDayKobo"::text, 'penaltyCapKobo', l."penaltyCapKobo"::text,
        'penaltyChargedKobo', l."penaltyChargedKobo"::text, 'penaltyRunsAfter', l."penaltyRunsAfter") END)
      FROM "Loan" l WHERE l."memberId" = m.id AND l."deletedAt" IS NULL AND l."outstandingKobo" > 0),
    coalesce((SELECT p."balanceKobo" FROM "Passbook" p WHERE p."memberId" = m.id AND p.book = 'SAVINGS'), 0)
  FROM "Member" m WHERE m.id = ANY (member_ids) AND (sees_all OR m."officerId" = ANY (holders));
END $$;
