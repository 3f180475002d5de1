CREATE TABLE "TwoFactor" (
  "userId" UUID NOT NULL,
  "sealedKey" TEXT NOT NULL,
  "lastStep" INTEGER NOT NULL DEFAULT 0,
  "recoveryHashes" TEXT[] DEFAULT ARRAY[]::TEXT[],
  CONSTRAINT "TwoFactor_pkey" PRIMARY KEY ("userId"),
  CONSTRAINT "TwoFactor_user" FOREIGN KEY ("userId") REFERENCES "User" (id)
);

CREATE TABLE "SingleSignOn" (
  "id" INTEGER NOT NULL DEFAULT 1,
  "label" TEXT NOT NULL,
  "issuer" TEXT NOT NULL,
  "clientId" TEXT NOT NULL,
  "sealedSecret" TEXT NOT NULL,
  "usesPkce" BOOLEAN NOT NULL,
  CONSTRAINT "SingleSignOn_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "SingleSignOn_single_row" CHECK (id = 1)
);

-- No request reads two-factor keys directly.
ALTER TABLE "TwoFactor" ENABLE ROW LEVEL SECURITY;
CALL app.protect('SingleSignOn', '(SELECT app.has_role(''ADMIN''))', '{INSERT,UPDATE,DELETE}');

CREATE FUNCTION app.refuse_account_change(why text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION USING ERRCODE = 'PT409', MESSAGE = why;
END $$;

-- Who may change what on an account. With no actor, the writer is sign-in or the command line.
CREATE FUNCTION app.guard_account() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  actor CONSTANT uuid := app.user_id();
  changed CONSTANT text[] := ARRAY(
    SELECT key FROM jsonb_each(to_jsonb(NEW)) WHERE value IS DISTINCT FROM to_jsonb(OLD) -> key);
  profile CONSTANT text[] := '{firstName,lastName,phone}';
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
CREATE TRIGGER guard_account BEFORE UPDATE ON "User" FOR EACH ROW EXECUTE FUNCTION app.guard_account();

CREATE FUNCTION app.guard_protection() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' THEN
    PERFORM app.refuse_account_change('This account is protected, so it cannot be deleted.');
  ELSIF app.user_id() IS NOT NULL THEN
    PERFORM app.refuse_account_change('Only the command line can protect an account, or lift its protection.');
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER guard_protected_insert BEFORE INSERT ON "User"
  FOR EACH ROW WHEN (NEW."isProtected") EXECUTE FUNCTION app.guard_protection();
CREATE TRIGGER guard_protected_delete BEFORE DELETE ON "User"
  FOR EACH ROW WHEN (OLD."isProtected") EXECUTE FUNCTION app.guard_protection();

-- The admin who remains is locked until this transaction ends, so two admins cannot remove each other at once.
CREATE FUNCTION app.keep_an_admin() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  IF TG_OP = 'UPDATE' AND NEW.role = 'ADMIN' AND NEW."isActive" AND NEW."deletedAt" IS NULL THEN RETURN NULL; END IF;
  PERFORM FROM "User" WHERE role = 'ADMIN' AND "isActive" AND "deletedAt" IS NULL LIMIT 1 FOR SHARE;
  IF NOT FOUND THEN
    PERFORM app.refuse_account_change('The last active admin cannot be demoted, deactivated or deleted.');
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER keep_an_admin AFTER UPDATE OF role, "isActive", "deletedAt" OR DELETE ON "User" FOR EACH ROW
  WHEN (OLD.role = 'ADMIN' AND OLD."isActive" AND OLD."deletedAt" IS NULL) EXECUTE FUNCTION app.keep_an_admin();

-- A protected account's password, authenticator and sessions are part of it.
CREATE FUNCTION app.guard_sign_in() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  IF EXISTS (SELECT FROM "User" WHERE id IN (OLD."userId", NEW."userId") AND "isProtected" AND id <> app.user_id()) THEN
    PERFORM app.refuse_account_change('This account is protected, so only its owner can change it.');
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER guard_sign_in AFTER INSERT OR UPDATE OR DELETE ON "Credential"
  FOR EACH ROW EXECUTE FUNCTION app.guard_sign_in();
CREATE TRIGGER guard_sign_in AFTER INSERT OR UPDATE OR DELETE ON "TwoFactor"
  FOR EACH ROW EXECUTE FUNCTION app.guard_sign_in();
-- An admin who signs out during a masquerade ends their own session, under the other user's name.
CREATE TRIGGER guard_sign_in AFTER UPDATE OF "revokedAt", "userId" ON "Session" FOR EACH ROW
  WHEN (OLD."masqueradeUserId" IS NULL OR OLD."masqueradeUserId" <> app.user_id() OR OLD."userId" <> NEW."userId")
  EXECUTE FUNCTION app.guard_sign_in();

CREATE FUNCTION app.guard_masquerade() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  IF NOT EXISTS (SELECT FROM "User" WHERE id = NEW."userId" AND role = 'ADMIN') THEN
    PERFORM app.refuse_account_change('Only an admin can view the app as someone else.');
  ELSIF (SELECT "isProtected" FROM "User" WHERE id = NEW."masqueradeUserId" FOR SHARE) THEN
    PERFORM app.refuse_account_change('This account is protected, so nobody can view the app as its owner.');
  ELSIF NEW."masqueradeEndsAt" > now() + interval '30 minutes' THEN
    PERFORM app.refuse_account_change('Viewing the app as someone else lasts 30 minutes at most.');
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER guard_masquerade BEFORE INSERT OR UPDATE OF "masqueradeUserId", "masqueradeEndsAt" ON "Session"
  FOR EACH ROW WHEN (NEW."masqueradeEndsAt" > now()) EXECUTE FUNCTION app.guard_masquerade();

CREATE FUNCTION app.end_masquerades() RETURNS trigger
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  UPDATE "Session" SET "masqueradeUserId" = NULL, "masqueradeEndsAt" = NULL WHERE "masqueradeUserId" = NEW.id;
  RETURN NULL;
END $$;
CREATE TRIGGER end_masquerades AFTER UPDATE OF "isProtected", "isActive" ON "User" FOR EACH ROW
  WHEN (NEW."isProtected" OR NOT NEW."isActive") EXECUTE FUNCTION app.end_masquerades();
