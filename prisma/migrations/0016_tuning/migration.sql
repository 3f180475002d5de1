-- Planning these lookups afresh for each payment took longer than running them.
ALTER FUNCTION app.claim_event_ids SET plan_cache_mode = force_generic_plan SET enable_seqscan = off;
ALTER FUNCTION app.claim_payment_ids SET plan_cache_mode = force_generic_plan SET enable_seqscan = off;

CREATE INDEX "LoanEvent_reschedules" ON "LoanEvent" ("loanId") WHERE kind = 'RESCHEDULE';

-- A loan's events and schedules, for its replay. The policies would look the loan up again for each of those rows;
-- this goes round them, so give it only loans that have themselves passed the scope.
CREATE FUNCTION app.unsafe_histories(loan_ids uuid[]) RETURNS TABLE (id uuid, events json, instalments json)
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp
SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$
BEGIN
  RETURN QUERY SELECT given.id,
    (SELECT json_agg(json_build_array(e.id, kind, "on", "amountKobo"::text, "staffId", account, method, part, "reversesId")
      ORDER BY sequence) FROM "LoanEvent" e WHERE e."loanId" = given.id),
    (SELECT json_agg(json_build_array("scheduleNumber", "dueOn", ("principalKobo" - "refundKobo")::text,
      "interestKobo"::text, "feeKobo"::text) ORDER BY number) FROM "Instalment" i WHERE i."loanId" = given.id)
  FROM unnest(loan_ids) AS given (id);
END $$;
