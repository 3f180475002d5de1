ALTER TABLE "Loan" ADD COLUMN "createdAsCover" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "Leave" (
  "id" UUID NOT NULL DEFAULT gen_random_uuid(),
  "staffId" UUID NOT NULL,
  "kind" TEXT NOT NULL,
  "startsOn" DATE NOT NULL,
  "endsOn" DATE NOT NULL,
  "note" TEXT,
  "status" TEXT NOT NULL DEFAULT 'WAITING',
  "coverId" UUID,
  "formerCoverIds" UUID[] DEFAULT ARRAY[]::UUID[],
  "requestedById" UUID NOT NULL,
  "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "decidedById" UUID,
  "decidedAt" TIMESTAMPTZ(3),
  "decisionNote" TEXT,
  CONSTRAINT "Leave_pkey" PRIMARY KEY ("id")
);
CREATE INDEX "Leave_staffId_endsOn_idx" ON "Leave"("staffId", "endsOn");
CREATE INDEX "Leave_coverId_endsOn_idx" ON "Leave"("coverId", "endsOn");

ALTER TABLE "Leave"
  ADD CONSTRAINT "Leave_staff" FOREIGN KEY ("staffId") REFERENCES "User" (id),
  ADD CONSTRAINT "Leave_cover" FOREIGN KEY ("coverId") REFERENCES "User" (id),
  ADD CONSTRAINT "Leave_kind" CHECK (kind IN ('ANNUAL', 'SICK', 'PARENTAL', 'COMPASSIONATE', 'STUDY', 'UNPAID', 'OTHER')),
  ADD CONSTRAINT "Leave_status" CHECK (status IN ('WAITING', 'APPROVED', 'DECLINED', 'CANCELLED', 'REVOKED')
    AND (status = 'WAITING') = ("decidedById" IS NULL)),
  ADD CONSTRAINT "Leave_dates" CHECK ("startsOn" <= "endsOn"),
  ADD CONSTRAINT "Leave_covered" CHECK ("coverId" IS NULL OR (status = 'APPROVED' AND "coverId" <> "staffId"));
CREATE TRIGGER never_deleted BEFORE DELETE ON "Leave" EXECUTE FUNCTION app.refuse_change();

ALTER TABLE "HeldRow" DROP CONSTRAINT "HeldRow_cause", ADD CONSTRAINT "HeldRow_cause"
  CHECK (cause IN ('MOVED', 'COVER_ENDED', 'WRITTEN_OFF', 'NOT_DISBURSED', 'TOO_OLD', 'FUTURE_DATE',
    'MEMBER_MOVED', 'MEMBER_DELETED', 'SAVINGS_OFF'));

-- The business date of this request.
CREATE FUNCTION app.today() RETURNS date LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.today', true), '')::date;

-- app.staff_ids, and those whom the actor covers today. It opens their unions, members and loans, and nothing personal.
CREATE FUNCTION app.book_ids() RETURNS uuid[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN coalesce(nullif(current_setting('app.book_ids', true), ''), '{}')::uuid[];

-- The app gives its own clock in app.now, so that cover and money agree on what day it is.
CREATE OR REPLACE FUNCTION app.act_as(user_id uuid, read_only boolean DEFAULT false) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  me "User";
  company "Company";
  today date;
  staff uuid[];
  books uuid[];
  covers jsonb := '[]';
  absent record;
BEGIN
  SELECT * INTO me FROM "User" WHERE id = user_id AND "isActive" AND "deletedAt" IS NULL;
  IF NOT FOUND THEN RETURN NULL; END IF;
  SELECT * INTO company FROM "Company";
  today := coalesce(nullif(current_setting('app.now', true), '')::timestamptz, now()) AT TIME ZONE company."timeZone";
  staff := me.id || ARRAY(SELECT id FROM "User" WHERE "supervisorId" = me.id);
  books := staff;
  -- Only what the absent person holds themselves, so cover never chains.
  FOR absent IN
    SELECT "staffId" AS id, "endsOn" FROM "Leave" v WHERE "coverId" = me.id AND today BETWEEN "startsOn" AND "endsOn"
      AND (SELECT role FROM "User" WHERE id = v."staffId") = me.role ORDER BY "endsOn"
  LOOP
    books := books || absent.id || ARRAY(SELECT id FROM "User" WHERE "supervisorId" = absent.id);
    covers := covers || jsonb_build_object('staffId', absent.id, 'until', absent."endsOn",
      'name', (SELECT name FROM app."StaffName" WHERE id = absent.id));
  END LOOP;
  PERFORM set_config('app.user_id', me.id::text, true), set_config('app.role', me.role, true),
    set_config('app.staff_ids', staff::text, true), set_config('app.book_ids', books::text, true),
    set_config('app.today', today::text, true),
    set_config('app.can_write', (me.role <> 'AUDITOR' AND NOT read_only)::text, true),
    set_config('role', 'pg_database_owner', true);
  RETURN jsonb_build_object('user', to_jsonb(me) || jsonb_build_object('approvalLimitKobo', me."approvalLimitKobo"::text),
    'staffIds', staff, 'bookIds', books, 'covers', covers, 'company', to_jsonb(company));
END $$;

-- Conditions for app.protect: a column names the holder of a book in scope; a column names a loan in such a book.
CREATE FUNCTION app.book_rule(col text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN format('((SELECT app.sees_all()) OR %I = ANY ((SELECT app.book_ids())::uuid[]))', col);

CREATE OR REPLACE FUNCTION app.loan_rule(col text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN format('((SELECT app.sees_all()) OR (SELECT "assignedOfficerId" FROM "Loan" scoped WHERE scoped.id = %I)
  = ANY ((SELECT app.book_ids())::uuid[]))', col);

-- Gives one of a table's policies a new condition, in the form that app.protect writes.
CREATE PROCEDURE app.reprotect(tab text, verbs text[], rule text) LANGUAGE plpgsql AS $$
DECLARE
  verb text;
BEGIN
  FOREACH verb IN ARRAY verbs LOOP
    EXECUTE format('ALTER POLICY %I ON %I %s (%s(%s))', 'may_' || lower(verb), tab,
      CASE verb WHEN 'INSERT' THEN 'WITH CHECK' ELSE 'USING' END,
      CASE WHEN verb <> 'SELECT' THEN '(SELECT app.can_write()) AND ' END, rule);
  END LOOP;
END $$;

-- What belongs to a union, a member or a loan follows app.book_ids. What is a person's stays with app.staff_ids.
DO $$
DECLARE
  of_loan CONSTANT text := app.loan_rule('loanId');
  of_member CONSTANT text := '((SELECT app.sees_all()) OR (SELECT true FROM "Member" m WHERE m.id = "memberId"))';
  loan_or CONSTANT text := 'CASE WHEN "loanId" IS NOT NULL THEN ' || of_loan || ' ELSE %s END';
BEGIN
  CALL app.reprotect('Union', '{SELECT,UPDATE}', app.book_rule('creditOfficerId'));
  CALL app.reprotect('Member', '{SELECT,INSERT,UPDATE}', app.book_rule('officerId'));
  CALL app.reprotect('Loan', '{INSERT,UPDATE}', app.book_rule('assignedOfficerId'));
  CALL app.reprotect('Loan', '{SELECT}', app.book_rule('assignedOfficerId') || ' OR ("createdById" = (SELECT app.user_id())
    AND "createdById" <> "assignedOfficerId" AND NOT "createdAsCover" AND (SELECT app.has_role(''CREDIT_OFFICER'')))');
  CALL app.reprotect('Instalment', '{INSERT,UPDATE,DELETE}', of_loan);
  CALL app.reprotect('LoanEvent', '{SELECT,INSERT}', of_loan);
  CALL app.reprotect('LoanStep', '{SELECT,INSERT}', of_loan);
  CALL app.reprotect('FollowUp', '{SELECT,INSERT}', of_loan);
  CALL app.reprotect('Guarantor', '{SELECT,INSERT,UPDATE}', of_loan);
  CALL app.reprotect('Document', '{SELECT,INSERT,UPDATE}', format(loan_or, of_member));
  CALL app.reprotect('Request', '{SELECT,INSERT,UPDATE}', format(loan_or, of_member));
  CALL app.reprotect('JournalEntry', '{INSERT}', format(loan_or, app.staff_rule('staffId')));
  CALL app.reprotect('Notice', '{SELECT}', '("userId" = (SELECT app.user_id()) OR ("userId" IS NULL
      AND ((SELECT app.has_role(''ADMIN'')) OR ("staffId" IS NOT NULL AND (SELECT app.has_role(''SUPERVISOR''))))))
    AND ' || format(loan_or, 'CASE WHEN "memberId" IS NOT NULL THEN ' || of_member || '
      WHEN "unionId" IS NOT NULL THEN EXISTS (SELECT FROM "Union" u WHERE u.id = "Notice"."unionId")
      ELSE "staffId" IS NULL OR ' || app.staff_rule('staffId') || ' END'));
END $$;

-- A cover cannot read the leave that they cover: why someone is away is not their business.
CALL app.protect('Leave', app.staff_rule('staffId'), '{INSERT,UPDATE}');
REVOKE UPDATE ON "Leave" FROM pg_database_owner;
GRANT UPDATE (status, "coverId", "formerCoverIds", "decidedById", "decidedAt", "decisionNote") ON "Leave" TO pg_database_owner;

-- A row here widens someone's scope, so the database too holds who may write what.
CREATE POLICY only_asks ON "Leave" AS RESTRICTIVE FOR INSERT
  WITH CHECK (status = 'WAITING' AND "formerCoverIds" = '{}' AND "requestedById" = (SELECT app.user_id()));
CREATE POLICY only_deciders ON "Leave" AS RESTRICTIVE FOR UPDATE
  USING ((SELECT app.has_role('ADMIN')) OR status = 'WAITING' OR (status = 'APPROVED' AND "staffId" <> (SELECT app.user_id())))
  WITH CHECK ((SELECT app.has_role('ADMIN')) OR (status = 'CANCELLED' AND "formerCoverIds" = '{}')
    OR (status IN ('APPROVED', 'DECLINED') AND "staffId" <> (SELECT app.user_id())
      AND ("coverId" IS NULL OR "coverId" = ANY ((SELECT app.staff_ids())::uuid[]))));

-- Who decides for each officer today: their supervisor or, while that person is away, their cover if they have one.
CREATE VIEW app."Decider" AS
  SELECT officer."id" AS "staffId", s.id, s."approvalLimitKobo", away.id IS NOT NULL AS "isCover"
  FROM "User" officer
  LEFT JOIN "Leave" away ON away."staffId" = officer."supervisorId" AND away.status = 'APPROVED'
    AND (SELECT app.today()) BETWEEN away."startsOn" AND away."endsOn"
  JOIN "User" s ON s.id = CASE WHEN away.id IS NULL THEN officer."supervisorId" ELSE away."coverId" END
  WHERE s."isActive" AND s."deletedAt" IS NULL;
GRANT SELECT ON app."Decider" TO pg_database_owner;
