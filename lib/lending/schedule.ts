import { daysBetween, type Day } from "./days";
import { dueDates } from "./due-dates";
import { divideHalfEven, HUNDRED_PERCENT, sumKobo, type Kobo } from "./money";
import { DAYS_A_UNIT, PERIODS_A_YEAR, TermsError, type Terms } from "./terms";

export interface ScheduledInstalment {
  dueOn: Day;
  principalKobo: Kobo;
  interestKobo: Kobo;
}

/** Rates are exact fractions over one denominator. */
interface Rates {
  periods: { dueOn: Day; rate: bigint }[];
  /** The rate that sizes an equal instalment. */
  sizing: bigint;
  denominator: bigint;
}

type Divide = (numerator: bigint, denominator: bigint) => bigint;

function ratesOf(terms: Terms): Rates {
  const annual = BigInt(terms.annualRateMicros);
  const days = dueDates(terms);
  if (terms.dayCount === "PERIODIC") {
    const rate = annual * BigInt(terms.every);
    return {
      periods: days.map((dueOn) => ({ dueOn, rate })),
      sizing: rate,
      denominator: HUNDRED_PERCENT * BigInt(PERIODS_A_YEAR[terms.unit]),
    };
  }
  return {
    periods: days.map((dueOn, index) => ({
      dueOn,
      rate: annual * BigInt(daysBetween(days[index - 1] ?? terms.disbursedOn, dueOn)),
    })),
    sizing: annual * BigInt(terms.every * DAYS_A_UNIT[terms.unit]),
    denominator: HUNDRED_PERCENT * 365n,
  };
}

/** What each instalment but the last comes to, for the two methods that keep it level. */
function levelPayment(terms: Terms, rates: Rates, flatInterestKobo: Kobo, divide: Divide): Kobo {
  const count = BigInt(terms.instalments);
  const step = terms.instalmentMultipleKobo ?? 1n;
  const toMultiple: Divide = (numerator, denominator) => divide(numerator, denominator * step) * step;
  if (terms.method === "FLAT")
    return toMultiple(divideHalfEven(terms.principalKobo, count) + flatInterestKobo, 1n);
  if (rates.sizing === 0n) return toMultiple(terms.principalKobo, count);
  const grown = (rates.denominator + rates.sizing) ** count;
  return toMultiple(
    terms.principalKobo * rates.sizing * grown,
    rates.denominator * (grown - rates.denominator ** count),
  );
}

function spread(terms: Terms, rates: Rates, divide: Divide): ScheduledInstalment[] {
  const count = BigInt(terms.instalments);
  const flatTotal = divideHalfEven(
    terms.principalKobo * sumKobo(rates.periods, (p) => p.rate),
    rates.denominator,
  );
  const flatEach = divideHalfEven(flatTotal, count);
  const payment =
    terms.method === "DECLINING_EQUAL_PRINCIPAL" ? null : levelPayment(terms, rates, flatEach, divide);
  let balance = terms.principalKobo;

  return rates.periods.map(({ dueOn, rate }, index) => {
    const isLast = index === terms.instalments - 1;
    const flatInterest = isLast ? flatTotal - flatEach * (count - 1n) : flatEach;
    const interestKobo =
      terms.method === "FLAT" ? flatInterest : divideHalfEven(balance * rate, rates.denominator);
    const regular = payment === null ? divideHalfEven(terms.principalKobo, count) : payment - interestKobo;
    const principalKobo = isLast ? balance : regular;
    balance -= principalKobo;
    return { dueOn, principalKobo, interestKobo };
  });
}

export function buildSchedule(terms: Terms): ScheduledInstalment[] {
  const rates = ratesOf(terms);
  const leavesPrincipal = (rows: ScheduledInstalment[]): boolean => (rows.at(-1)?.principalKobo ?? 0n) > 0n;
  const nearest = spread(terms, rates, divideHalfEven);
  const rows = leavesPrincipal(nearest) ? nearest : spread(terms, rates, (n, d) => n / d);

  const unusable = rows.findIndex(
    (row) => row.principalKobo < 0n || row.interestKobo < 0n || row.principalKobo + row.interestKobo === 0n,
  );
  if (unusable >= 0) {
    throw new TermsError(
      "instalments",
      `With these terms instalment ${unusable + 1} would be nothing, or have a negative part. Use fewer instalments or a larger amount.`,
    );
  }
  return rows;
}
