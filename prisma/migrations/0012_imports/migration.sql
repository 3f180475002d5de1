CREATE TABLE "ImportRun" (
    "id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "fileName" TEXT,
    "fingerprint" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "report" JSONB,
    "actorId" UUID,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ImportRun_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "ImportRun_kind_fingerprint_key" ON "ImportRun"("kind", "fingerprint");

ALTER TABLE "ImportRun"
  ADD CONSTRAINT "ImportRun_kind" CHECK (kind IN ('unions', 'members', 'loans', 'repayments', 'old-system')),
  ADD CONSTRAINT "ImportRun_actor" FOREIGN KEY ("actorId") REFERENCES "User" (id);

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "ImportRun" EXECUTE FUNCTION app.refuse_change();
CALL app.protect('ImportRun', '(SELECT app.has_role(''ADMIN''))', '{INSERT}');
