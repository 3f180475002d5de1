CREATE TABLE "Logo" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "type" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "Logo_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "MailServer" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "host" TEXT NOT NULL,
    "port" INTEGER NOT NULL,
    "security" TEXT NOT NULL,
    "username" TEXT,
    "sealedPassword" TEXT,
    "fromAddress" TEXT NOT NULL,
    "reminderDays" INTEGER,

    CONSTRAINT "MailServer_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "EmailTemplate" (
    "key" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "EmailTemplate_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "Mail" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "template" TEXT NOT NULL,
    "toAddress" TEXT NOT NULL,
    "toName" TEXT NOT NULL,
    "values" JSONB NOT NULL,
    "sealedLink" TEXT,
    "onceKey" TEXT,
    "status" TEXT NOT NULL DEFAULT 'QUEUED',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "runAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "leasedUntil" TIMESTAMPTZ(3),
    "sentAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Mail_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Notice" (
    "id" BIGSERIAL NOT NULL,
    "userId" UUID,
    "staffId" UUID,
    "loanId" UUID,
    "memberId" UUID,
    "unionId" UUID,
    "actorId" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "href" TEXT NOT NULL,
    "waitsOnId" TEXT,
    "readAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Mail_onceKey_key" ON "Mail"("onceKey");

CREATE INDEX "Mail_createdAt_id_idx" ON "Mail"("createdAt", "id");

CREATE INDEX "Notice_userId_id_idx" ON "Notice"("userId", "id");

CREATE INDEX "Notice_waitsOnId_idx" ON "Notice"("waitsOnId");

ALTER TABLE "Logo" ADD CONSTRAINT "Logo_single_row" CHECK (id = 1);
ALTER TABLE "MailServer" ADD CONSTRAINT "MailServer_single_row" CHECK (id = 1);
ALTER TABLE "Mail" ADD CONSTRAINT "Mail_status" CHECK (status IN ('QUEUED', 'SENT', 'FAILED'));
ALTER TABLE "Company" ADD CONSTRAINT "Company_has_a_working_day"
  CHECK (NOT "closedWeekdays" @> '{MONDAY,TUESDAY,WEDNESDAY,THURSDAY,FRIDAY,SATURDAY,SUNDAY}');

-- Links that people are waiting for go before a morning's reminders.
CREATE INDEX "Mail_queue" ON "Mail" (("sealedLink" IS NULL), "runAt") WHERE status = 'QUEUED';

DO $$
DECLARE
  anyone CONSTANT text := '(SELECT app.user_id()) IS NOT NULL';
  admin CONSTANT text := '(SELECT app.has_role(''ADMIN''))';
BEGIN
  CALL app.protect('Logo', anyone, '{INSERT,UPDATE,DELETE}', admin);
  CALL app.protect('MailServer', admin, '{INSERT,UPDATE,DELETE}');
  CALL app.protect('EmailTemplate', admin, '{INSERT,UPDATE,DELETE}');
  -- Anyone's work can queue mail, which only an admin can then see.
  CALL app.protect('Mail', admin, '{INSERT}', anyone);

  -- The subqueries on "Member" and "Union" are themselves under those tables' policies.
  CALL app.protect('Notice',
    '("userId" = (SELECT app.user_id())
      OR ("userId" IS NULL AND (' || admin || ' OR ("staffId" IS NOT NULL AND (SELECT app.has_role(''SUPERVISOR''))))))
    AND CASE WHEN "loanId" IS NOT NULL THEN ' || app.loan_rule('loanId') || '
      WHEN "memberId" IS NOT NULL THEN EXISTS (SELECT FROM "Member" m WHERE m.id = "Notice"."memberId")
      WHEN "unionId" IS NOT NULL THEN EXISTS (SELECT FROM "Union" u WHERE u.id = "Notice"."unionId")
      ELSE "staffId" IS NULL OR ' || app.staff_rule('staffId') || ' END');
END $$;

GRANT UPDATE ON "Mail" TO pg_database_owner;
CREATE POLICY may_update ON "Mail" FOR UPDATE USING ((SELECT app.can_write()) AND (SELECT app.has_role('ADMIN')));
GRANT UPDATE ("readAt") ON "Notice" TO pg_database_owner;
CREATE POLICY may_update ON "Notice" FOR UPDATE USING ("userId" = (SELECT app.user_id()));
