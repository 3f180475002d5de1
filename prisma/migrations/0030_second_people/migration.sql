CREATE TABLE "ShutOut" (
    "userId" UUID NOT NULL,
    "on" DATE NOT NULL,

    CONSTRAINT "ShutOut_pkey" PRIMARY KEY ("userId", "on")
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "ShutOut" EXECUTE FUNCTION app.refuse_change();
CALL app.protect('ShutOut', '(SELECT app.sees_all())', '{INSERT}', '(SELECT app.has_role(''ADMIN''))');

CREATE INDEX "Sign_new_admin" ON "Sign" (href) WHERE safeguard = 'newAdmin';

CREATE TABLE "SpareReceipt" (
    "number" BIGINT NOT NULL,

    CONSTRAINT "SpareReceipt_pkey" PRIMARY KEY ("number")
);
CALL app.protect('SpareReceipt', '(SELECT app.sees_all())');

CREATE FUNCTION app.take_spare_receipt() RETURNS bigint
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
  spare bigint;
BEGIN
  DELETE FROM "SpareReceipt" WHERE number = (SELECT number FROM "SpareReceipt" ORDER BY number LIMIT 1 FOR UPDATE SKIP LOCKED)
  RETURNING number INTO spare;
  RETURN spare;
END $$;

-- A receipt takes a spare number before a new one. The setting app.receipts lists the first new ones that this
-- transaction has drawn, so that they can become spares if it is refused.
CREATE OR REPLACE FUNCTION app.next_number(prefix text, width int, counter regclass) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
  drawn text := CASE prefix WHEN 'RC' THEN coalesce(current_setting('app.receipts', true), '') END;
  digits text;
BEGIN
  IF drawn = '' THEN digits := app.take_spare_receipt(); END IF;
  IF digits IS NULL THEN
    digits := nextval(counter);
    IF length(drawn) < 4000 THEN drawn := set_config('app.receipts', drawn || ' ' || digits, true); END IF;
  END IF;
  RETURN prefix || lpad(digits, greatest(width, length(digits)), '0');
END $$;
