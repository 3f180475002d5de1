-- An id that a passbook entry has is taken too.
CREATE OR REPLACE FUNCTION app.claim_payment_ids(ids uuid[]) RETURNS TABLE (id uuid, use text)
LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
  RETURN QUERY SELECT app.claim_event_ids(ids), 'EVENT';
  RETURN QUERY SELECT h.id, 'HELD' FROM "HeldRow" h WHERE h.id = ANY (ids)
    UNION ALL SELECT s.id, 'SHEET' FROM "Sheet" s WHERE s.id = ANY (ids)
    UNION ALL SELECT e.id, 'PASSBOOK' FROM "PassbookEntry" e WHERE e.id = ANY (ids);
END $$;
