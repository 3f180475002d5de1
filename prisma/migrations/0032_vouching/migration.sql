ALTER TABLE "GivenAccess" ADD COLUMN "isEmailOnly" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "Vouch" (
    "accessId" BIGINT NOT NULL,
    "staffId" UUID NOT NULL,
    "on" DATE NOT NULL,

    CONSTRAINT "Vouch_pkey" PRIMARY KEY ("accessId")
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "Vouch" EXECUTE FUNCTION app.refuse_change();
CALL app.protect('Vouch', '(SELECT app.sees_all())', '{INSERT}', '(SELECT app.has_role(''ADMIN'')) AND "staffId" = (SELECT app.user_id())');

-- Finds the bank charges that one person has recorded this month.
CREATE INDEX "Expense_charges" ON "Expense" ("paidById", "createdAt") WHERE "accountId" = 'BANK_CHARGES';
