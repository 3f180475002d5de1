-- Row-level security. A request's transaction switches to pg_database_owner: a built-in role that
-- owns none of these tables, so policies and grants bind it, and that the database's owner may
-- assume without the right to create roles. Outside a request every setting below reads as empty.

CREATE FUNCTION app.user_id() RETURNS uuid LANGUAGE sql STABLE PARALLEL SAFE
RETURN nullif(current_setting('app.user_id', true), '')::uuid;

CREATE FUNCTION app.has_role(VARIADIC roles text[]) RETURNS boolean LANGUAGE sql STABLE PARALLEL SAFE
RETURN coalesce(current_setting('app.role', true) = ANY (roles), false);

CREATE FUNCTION app.sees_all() RETURNS boolean LANGUAGE sql STABLE PARALLEL SAFE
RETURN app.has_role('ADMIN', 'AUDITOR');

-- The actor, and the officers whose books are in the actor's scope.
CREATE FUNCTION app.staff_ids() RETURNS uuid[] LANGUAGE sql STABLE PARALLEL SAFE
RETURN coalesce(nullif(current_setting('app.staff_ids', true), ''), '{}')::uuid[];

-- False for an auditor, and for an admin viewing the app as someone else.
CREATE FUNCTION app.can_write() RETURNS boolean LANGUAGE sql STABLE PARALLEL SAFE
RETURN coalesce(current_setting('app.can_write', true) = 'true', false);

-- Binds the transaction to an active user, and returns them with their scope and the company's settings.
CREATE FUNCTION app.act_as(user_id uuid, read_only boolean DEFAULT false) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  me "User";
  staff uuid[];
BEGIN
  SELECT * INTO me FROM "User" WHERE id = user_id AND "isActive" AND "deletedAt" IS NULL;
  IF NOT FOUND THEN RETURN NULL; END IF;
  staff := me.id || ARRAY(SELECT id FROM "User" WHERE "supervisorId" = me.id);
  PERFORM set_config('app.user_id', me.id::text, true), set_config('app.role', me.role, true),
    set_config('app.staff_ids', staff::text, true),
    set_config('app.can_write', (me.role <> 'AUDITOR' AND NOT read_only)::text, true),
    set_config('role', 'pg_database_owner', true);
  RETURN jsonb_build_object('user', to_jsonb(me) || jsonb_build_object('approvalLimitKobo', me."approvalLimitKobo"::text),
    'staffIds', staff, 'company', (SELECT to_jsonb(c) FROM "Company" c));
END $$;

-- The same for whoever holds a session's token. Null when the session is over or the user may not sign in.
CREATE FUNCTION app.enter(token_hash text, idle_minutes int) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  s record;
  entered jsonb;
  idle_until timestamptz;
BEGIN
  SELECT t.*, u.role, u."firstName" || ' ' || u."lastName" AS name INTO s
  FROM "Session" t JOIN "User" u ON u.id = t."userId"
  WHERE t."tokenHash" = token_hash AND t."revokedAt" IS NULL AND t."expiresAt" > now()
    AND u."isActive" AND u."deletedAt" IS NULL;
  IF NOT FOUND THEN RETURN NULL; END IF;

  -- A browser's session ends when it is left idle, and a week after it began in any case.
  idle_until := least(now() + make_interval(mins => idle_minutes), s."createdAt" + interval '7 days');
  IF s."lastSeenAt" < now() - interval '30 seconds' OR (s.kind = 'BROWSER' AND s."expiresAt" > idle_until + interval '1 minute') THEN
    UPDATE "Session" SET "lastSeenAt" = now(), "expiresAt" = CASE kind WHEN 'BROWSER' THEN idle_until ELSE "expiresAt" END
    WHERE id = (SELECT id FROM "Session" WHERE id = s.id FOR UPDATE SKIP LOCKED);
  END IF;

  IF s.role = 'ADMIN' AND s."masqueradeEndsAt" > now() THEN
    entered := app.act_as(s."masqueradeUserId", true) || jsonb_build_object('masquerade',
      jsonb_build_object('adminId', s."userId", 'adminName', s.name, 'endsAt', s."masqueradeEndsAt"));
  END IF;
  -- Not coalesce: once the role is switched, merely naming app.act_as in an expression is refused.
  IF entered IS NULL THEN entered := app.act_as(s."userId"); END IF;
  RETURN entered || jsonb_build_object('sessionId', s.id);
END $$;

-- Turns row-level security on for a table: rows that pass `readable` can be read, and rows that pass
-- `writable` can take the `writes` named. Wrap each function call in (SELECT …), so that it runs once.
CREATE PROCEDURE app.protect(tab text, readable text, writes text[] DEFAULT '{}', writable text DEFAULT NULL)
LANGUAGE plpgsql AS $$
DECLARE
  verb text;
BEGIN
  EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY', tab);
  EXECUTE format('GRANT SELECT ON %I TO pg_database_owner', tab);
  EXECUTE format('CREATE POLICY may_select ON %I FOR SELECT USING (%s)', tab, readable);
  FOREACH verb IN ARRAY writes LOOP
    EXECUTE format('GRANT %s ON %I TO pg_database_owner', verb, tab);
    EXECUTE format('CREATE POLICY %I ON %I FOR %s %s ((SELECT app.can_write()) AND (%s))', 'may_' || lower(verb), tab, verb,
      CASE verb WHEN 'INSERT' THEN 'WITH CHECK' ELSE 'USING' END, coalesce(writable, readable));
  END LOOP;
END $$;

-- Conditions for app.protect: a column names someone in scope; a column names a loan assigned in scope.
CREATE FUNCTION app.staff_rule(col text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN format('((SELECT app.sees_all()) OR %I = ANY ((SELECT app.staff_ids())::uuid[]))', col);

CREATE FUNCTION app.loan_rule(col text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN format('((SELECT app.sees_all()) OR (SELECT "assignedOfficerId" FROM "Loan" scoped WHERE scoped.id = %I)
  = ANY ((SELECT app.staff_ids())::uuid[]))', col);

GRANT USAGE ON SCHEMA app, public TO pg_database_owner;
GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO pg_database_owner;
ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT USAGE ON SEQUENCES TO pg_database_owner;
REVOKE EXECUTE ON FUNCTION app.act_as, app.enter FROM PUBLIC;

DO $$
DECLARE
  anyone CONSTANT text := '(SELECT app.user_id()) IS NOT NULL';
  admin CONSTANT text := '(SELECT app.has_role(''ADMIN''))';
  own CONSTANT text := '"userId" = (SELECT app.user_id())';
BEGIN
  CALL app.protect('Company', anyone, '{UPDATE}', admin);
  CALL app.protect('Holiday', anyone, '{INSERT,UPDATE,DELETE}', admin);
  CALL app.protect('LoanType', anyone, '{INSERT,UPDATE}', admin);

  CALL app.protect('User', app.staff_rule('id') || ' OR "supervisorId" = (SELECT app.user_id())', '{INSERT}',
    admin || ' OR ("supervisorId" = (SELECT app.user_id()) AND (SELECT app.has_role(''SUPERVISOR'')))');
  CALL app.protect('Session', own || ' OR ' || admin);

  CALL app.protect('Union', app.staff_rule('creditOfficerId'), '{INSERT,UPDATE}');
  CALL app.protect('Member', app.staff_rule('officerId'), '{INSERT,UPDATE}');
  CALL app.protect('Loan',
    app.staff_rule('assignedOfficerId') || ' OR ("createdById" = (SELECT app.user_id())
      AND "createdById" <> "assignedOfficerId" AND (SELECT app.has_role(''CREDIT_OFFICER'')))',
    '{INSERT,UPDATE}', app.staff_rule('assignedOfficerId'));
  -- A subquery on "Loan" is itself under that table's policy.
  CALL app.protect('Instalment', '(SELECT app.sees_all()) OR (SELECT true FROM "Loan" l WHERE l.id = "loanId")',
    '{INSERT,UPDATE,DELETE}', app.loan_rule('loanId'));
  CALL app.protect('LoanEvent', app.loan_rule('loanId'), '{INSERT}');
  CALL app.protect('LoanStep', app.loan_rule('loanId'), '{INSERT}');
  CALL app.protect('Assignment', app.staff_rule('toOfficerId'), '{INSERT}');

  CALL app.protect('JournalEntry', app.staff_rule('staffId'), '{INSERT}',
    'CASE WHEN "loanId" IS NULL THEN ' || app.staff_rule('staffId') || ' ELSE ' || app.loan_rule('loanId') || ' END');
  CALL app.protect('JournalDay', app.staff_rule('staffId'));
  CALL app.protect('AuditEntry', 'NOT (SELECT app.has_role(''CREDIT_OFFICER'')) AND ' || app.staff_rule('actorId'));
END $$;

-- An auditor changes their own profile, and leaves audit rows, although they write nothing else.
GRANT UPDATE ON "User", "Session" TO pg_database_owner;
CREATE POLICY may_update ON "User" FOR UPDATE USING (id = (SELECT app.user_id()) OR (SELECT app.has_role('ADMIN')));
CREATE POLICY may_update ON "Session" FOR UPDATE USING ("userId" = (SELECT app.user_id()) OR (SELECT app.has_role('ADMIN')));
GRANT INSERT ON "AuditEntry" TO pg_database_owner;
CREATE POLICY may_insert ON "AuditEntry" FOR INSERT WITH CHECK (coalesce("masqueradeAsId", "actorId") = (SELECT app.user_id()));

-- No request reads these directly.
ALTER TABLE "Credential" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "OneTimeLink" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "Throttle" ENABLE ROW LEVEL SECURITY;

-- A record in scope can name any colleague, such as the admin who approved it. A view runs with its owner's rights.
CREATE VIEW app."StaffName" AS SELECT id, trim("firstName" || ' ' || "lastName") AS name FROM "User";
GRANT SELECT ON app."StaffName" TO pg_database_owner;

-- Waits for any other transaction that is entering these client-chosen ids, then returns those already taken.
-- It looks across every scope, and returns nothing of an event but its id.
CREATE FUNCTION app.claim_event_ids(ids uuid[]) RETURNS SETOF uuid
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(key) FROM (SELECT hashtextextended(id::text, 0) AS key FROM unnest(ids) AS id ORDER BY 1) keys;
  RETURN QUERY SELECT e.id FROM "LoanEvent" e WHERE e.id = ANY (ids);
END $$;
