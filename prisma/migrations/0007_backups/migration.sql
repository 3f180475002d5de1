CREATE TABLE "BackupSchedule" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "frequency" TEXT NOT NULL DEFAULT 'DAILY',
    "weekday" TEXT NOT NULL DEFAULT 'SUNDAY',
    "hour" INTEGER NOT NULL DEFAULT 2,
    "keep" INTEGER NOT NULL DEFAULT 14,
    "sealedPassphrase" TEXT,
    "settledAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "failedAt" TIMESTAMPTZ(3),
    "failure" TEXT,

    CONSTRAINT "BackupSchedule_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "BackupSchedule_single_row" CHECK (id = 1),
    CONSTRAINT "BackupSchedule_in_range" CHECK (frequency IN ('OFF', 'DAILY', 'WEEKLY') AND hour BETWEEN 0 AND 23 AND keep > 0)
);
INSERT INTO "BackupSchedule" DEFAULT VALUES;
CALL app.protect('BackupSchedule', '(SELECT app.has_role(''ADMIN''))', '{UPDATE}');

-- Which of these ids name a row that the actor may read today, and in which table. It runs with the actor's
-- rights, so each table's own policy decides, and the audit log needs no list of the kinds of record.
CREATE FUNCTION app.readable_records(ids uuid[]) RETURNS TABLE (id uuid, kind text, "isDeleted" boolean)
LANGUAGE plpgsql STABLE AS $$
DECLARE
  tab record;
BEGIN
  FOR tab IN
    SELECT c.relname, EXISTS (SELECT FROM pg_attribute d WHERE d.attrelid = c.oid AND d.attname = 'deletedAt') AS hides
    FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid AND a.attname = 'id' AND a.atttypid = 'uuid'::regtype
    WHERE c.relnamespace = 'public'::regnamespace AND c.relrowsecurity AND has_table_privilege(c.oid, 'SELECT')
  LOOP
    RETURN QUERY EXECUTE format('SELECT t.id, %L::text, %s FROM public.%I t WHERE t.id = ANY ($1)',
      tab.relname, CASE WHEN tab.hides THEN 't."deletedAt" IS NOT NULL' ELSE 'false' END, tab.relname) USING ids;
  END LOOP;
END $$;
