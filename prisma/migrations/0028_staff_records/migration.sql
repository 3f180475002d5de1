ALTER TABLE "User" ADD COLUMN "workPhone" TEXT, ADD COLUMN "photoVersion" TEXT;

CREATE TABLE "StaffPhoto" (
    "staffId" UUID NOT NULL,
    "contentType" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,

    CONSTRAINT "StaffPhoto_pkey" PRIMARY KEY ("staffId")
);

CREATE TABLE "StaffNote" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "staffId" UUID NOT NULL,
    "text" TEXT NOT NULL,
    "adminsOnly" BOOLEAN NOT NULL DEFAULT false,
    "authorId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "StaffNote_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "StaffContract" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "staffId" UUID NOT NULL,
    "startsOn" DATE NOT NULL,
    "fileName" TEXT NOT NULL,
    "contentType" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "bytes" BYTEA NOT NULL,
    "uploadedById" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "deletedAt" TIMESTAMPTZ(3),

    CONSTRAINT "StaffContract_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LeaveType" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "isActive" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "LeaveType_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "StaffNote_staffId_idx" ON "StaffNote"("staffId");
CREATE INDEX "StaffContract_staffId_idx" ON "StaffContract"("staffId");
CREATE UNIQUE INDEX "LeaveType_kind_key" ON "LeaveType"("kind");
CREATE UNIQUE INDEX "LeaveType_name_unique" ON "LeaveType" (lower(name));

ALTER TABLE "StaffPhoto"
  ADD CONSTRAINT "StaffPhoto_staff" FOREIGN KEY ("staffId") REFERENCES "User" (id),
  ADD CONSTRAINT "StaffPhoto_cannot_run" CHECK ("contentType" IN ('image/jpeg', 'image/png', 'image/webp')),
  ALTER bytes SET STORAGE EXTERNAL;
ALTER TABLE "StaffNote"
  ADD CONSTRAINT "StaffNote_staff" FOREIGN KEY ("staffId") REFERENCES "User" (id),
  ADD CONSTRAINT "StaffNote_author" FOREIGN KEY ("authorId") REFERENCES "User" (id);
ALTER TABLE "StaffContract"
  ADD CONSTRAINT "StaffContract_staff" FOREIGN KEY ("staffId") REFERENCES "User" (id),
  ADD CONSTRAINT "StaffContract_uploader" FOREIGN KEY ("uploadedById") REFERENCES "User" (id),
  ADD CONSTRAINT "StaffContract_cannot_run" CHECK ("contentType" IN ('application/pdf', 'image/jpeg', 'image/png', 'image/webp')),
  ALTER bytes SET STORAGE EXTERNAL;

INSERT INTO "LeaveType" (kind, name)
SELECT kind, initcap(kind) FROM unnest('{ANNUAL,SICK,PARENTAL,COMPASSIONATE,STUDY,UNPAID,OTHER}'::text[]) AS kind;
ALTER TABLE "Leave" DROP CONSTRAINT "Leave_kind", ADD CONSTRAINT "Leave_type" FOREIGN KEY (kind) REFERENCES "LeaveType" (kind);

DO $$
DECLARE
  anyone CONSTANT text := '(SELECT app.user_id()) IS NOT NULL';
  admin CONSTANT text := '(SELECT app.has_role(''ADMIN''))';
  own CONSTANT text := '"staffId" = (SELECT app.user_id())';
BEGIN
  CALL app.protect('LeaveType', anyone, '{INSERT,UPDATE}', admin);
  CALL app.protect('StaffPhoto', anyone);
  CALL app.protect('StaffContract', own || ' OR ' || admin, '{INSERT,UPDATE}', admin);
  -- app.staff_ids is a supervisor's own team, which cover never widens.
  CALL app.protect('StaffNote', 'NOT ' || own || ' AND (' || admin
    || ' OR (NOT "adminsOnly" AND "staffId" = ANY ((SELECT app.staff_ids())::uuid[])))', '{INSERT,UPDATE}');
  CALL app.reprotect('Mail', '{SELECT}', '(SELECT app.sees_all())');
  CALL app.reprotect('ImportRun', '{SELECT}', '(SELECT app.sees_all())');
  CALL app.reprotect('ImportUndo', '{SELECT}', '(SELECT app.sees_all())');
END $$;

-- A note or a contract can be hidden, and never rewritten. A leave type keeps the kind that programs know it by.
REVOKE UPDATE ON "StaffNote", "StaffContract", "LeaveType" FROM pg_database_owner;
GRANT UPDATE ("deletedAt") ON "StaffNote", "StaffContract" TO pg_database_owner;
GRANT UPDATE (name, "isActive") ON "LeaveType" TO pg_database_owner;
CREATE POLICY only_signed ON "StaffNote" AS RESTRICTIVE FOR INSERT WITH CHECK ("authorId" = (SELECT app.user_id()));
CREATE POLICY only_own_words ON "StaffNote" AS RESTRICTIVE FOR UPDATE
  USING ("authorId" = (SELECT app.user_id()) OR (SELECT app.has_role('ADMIN')));

-- A photo is part of one's profile, which an auditor changes too.
GRANT INSERT, DELETE ON "StaffPhoto" TO pg_database_owner;
CREATE POLICY may_change ON "StaffPhoto" USING (((SELECT app.can_write()) OR (SELECT app.has_role('AUDITOR')))
  AND ("staffId" = (SELECT app.user_id()) OR (SELECT app.has_role('ADMIN'))));

-- All that every member of staff may know of every other. A view runs with its owner's rights.
CREATE VIEW app."Colleague" AS
  SELECT id, trim("firstName" || ' ' || "lastName") AS name, role, "workPhone", "photoVersion" FROM "User"
  WHERE "isActive" AND "deletedAt" IS NULL AND (SELECT app.user_id()) IS NOT NULL;
GRANT SELECT ON app."Colleague" TO pg_database_owner;

-- The work phone and the photo join the profile.
CREATE OR REPLACE FUNCTION app.guard_account() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  actor CONSTANT uuid := app.user_id();
  changed CONSTANT text[] := ARRAY(
    SELECT key FROM jsonb_each(to_jsonb(NEW)) WHERE value IS DISTINCT FROM to_jsonb(OLD) -> key);
  profile CONSTANT text[] := '{firstName,lastName,phone,workPhone,photoVersion}';
  sign_in_state CONSTANT text[] := '{lastSignInAt,mustChangePassword,twoFactorEnabled}';
  -- The app lifts row-level security for a step that it has proved, such as a password change.
  is_scoped CONSTANT boolean := current_user = 'pg_database_owner';
BEGIN
  IF changed = '{}' THEN RETURN NEW; END IF;

  IF actor IS NULL THEN
    IF OLD."isProtected" AND NOT changed <@ (sign_in_state || '{isProtected}') THEN
      PERFORM app.refuse_account_change('This account is protected, so only its owner can change it.');
    END IF;
  ELSIF 'isProtected' = ANY (changed) THEN
    PERFORM app.refuse_account_change('Only the command line can protect an account, or lift its protection.');
  ELSIF actor = OLD.id AND changed && '{role,supervisorId,isActive,approvalLimitKobo,deletedAt}' THEN
    PERFORM app.refuse_account_change('Nobody changes their own role, supervisor, active state or approval limit.');
  ELSIF actor <> OLD.id AND OLD."isProtected" THEN
    PERFORM app.refuse_account_change('This account is protected, so only its owner can change it.');
  ELSIF NOT app.can_write() AND NOT app.has_role('AUDITOR') THEN
    PERFORM app.refuse_account_change('Nothing can be changed while viewing the app as someone else.');
  ELSIF NOT app.has_role('ADMIN')
    AND (actor <> OLD.id OR NOT changed <@ CASE WHEN is_scoped THEN profile ELSE profile || sign_in_state END) THEN
    PERFORM app.refuse_account_change('You can change only your own name and phone.');
  END IF;
  RETURN NEW;
END $$;

-- Earlier imports left the old system's notes in their report, for admins alone, each as "name: title: content".
-- One moves to its person when exactly one account has that name. The rest stay where they are.
DROP TRIGGER append_only ON "ImportRun";
DO $$
DECLARE
  run record;
  note text;
  person record;
  unplaced jsonb;
BEGIN
  FOR run IN
    SELECT r.id, r."createdAt", oddity -> 'records' AS notes, (place - 1)::text AS place
    FROM "ImportRun" r, jsonb_array_elements(r.report -> 'oddities') WITH ORDINALITY AS listed (oddity, place)
    WHERE oddity ->> 'what' = 'Notes about staff, which Potters does not keep'
  LOOP
    unplaced := '[]';
    FOR note IN SELECT jsonb_array_elements_text(run.notes) LOOP
      SELECT s.id, s.name, count(*) OVER () AS namesakes INTO person FROM app."StaffName" s JOIN "User" u USING (id)
      WHERE starts_with(note, s.name || ': ') AND u."createdAt" <= run."createdAt";
      IF person.namesakes = 1 THEN
        INSERT INTO "StaffNote" ("staffId", text, "adminsOnly", "createdAt")
        VALUES (person.id, substr(note, length(person.name) + 3), true, run."createdAt");
      ELSE
        unplaced := unplaced || to_jsonb(note);
      END IF;
    END LOOP;
    UPDATE "ImportRun" SET report = CASE unplaced WHEN '[]' THEN report #- ARRAY['oddities', run.place]
      ELSE jsonb_set(report, ARRAY['oddities', run.place], jsonb_build_object('records', unplaced,
        'what', 'Notes about staff whose names fit no single account', 'done', 'They are here, where only admins can read them.')) END
    WHERE id = run.id;
    UPDATE "ImportRun" SET report = jsonb_set(report, '{counts}', (
      SELECT jsonb_agg(CASE line ->> 'label' WHEN 'Notes about staff' THEN line || jsonb_build_object(
        'imported', jsonb_array_length(run.notes) - jsonb_array_length(unplaced), 'note', 'Each is on its person''s page, for admins.')
        ELSE line END ORDER BY place)
      FROM jsonb_array_elements(report -> 'counts') WITH ORDINALITY AS listed (line, place)))
    WHERE id = run.id;
  END LOOP;
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "ImportRun" EXECUTE FUNCTION app.refuse_change();
