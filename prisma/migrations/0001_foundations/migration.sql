CREATE EXTENSION IF NOT EXISTS pg_trgm;

CREATE SCHEMA app;

CREATE SEQUENCE member_code;
CREATE SEQUENCE loan_number;
CREATE SEQUENCE receipt_number;

-- The next LN00000001 or the like. Past its width a number grows, where lpad alone would cut it.
CREATE FUNCTION app.next_number(prefix text, width int, counter regclass) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
  digits text := nextval(counter);
BEGIN
  RETURN prefix || lpad(digits, greatest(width, length(digits)), '0');
END $$;

-- Text as search compares it: no case, accents, tone marks or apostrophes, and Hausa's hooked letters made plain.
CREATE FUNCTION app.fold(value text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN lower(translate(regexp_replace(normalize(value, NFKD), '[\u0300-\u036f''\u2019\u02bc]', '', 'g'), 'ɓɗƙƴƁƊƘƳ', 'bdkybdky'));
