-- Finds what one person has put into a till since somebody else last counted it.
CREATE INDEX "CashMovement_put_in" ON "CashMovement" (debit, (coalesce("confirmedById", "createdById")), "on") WHERE status = 'POSTED';
