import type { World } from "../world";

/** Who may run an operation, written from the product's rules and never from the policy table. */
export const ADMIN = ["admin"] as const;
export const MANAGERS = ["admin", "supervisor"] as const;
export const LENDERS = ["admin", "supervisor", "officer"] as const;
export const OVERSEERS = ["admin", "supervisor", "auditor"] as const;
export const ADMIN_AND_AUDITOR = ["admin", "auditor"] as const;
export const EVERYONE = ["admin", "supervisor", "officer", "auditor"] as const;

export type Who = (typeof EVERYONE)[number];

export interface Attempt {
  /** Path parameters and body fields, or query fields for a GET. */
  input?: Record<string, unknown>;
  /** For an operation that takes a file. */
  bytes?: Uint8Array;
}

export interface Expectation {
  allowed: readonly Who[] | "public";
  /**
   * What an allowed role from another team gets.
   * "missing": 404, as if the first team's record did not exist. "nothing": success, with none of the first team's data.
   */
  otherTeam: "missing" | "nothing";
  /** Makes fresh records in the first team, and returns a request that `who` can succeed with if allowed. */
  attempt?: (world: World, who: Who) => Attempt | Promise<Attempt>;
  /** The operation changes or ends the caller's own account or session, or the whole company, so each try gets a new world. */
  disruptive?: boolean;
  /** It changes nothing of the business, such as what the caller has read. */
  unaudited?: boolean;
}

/**
 * Exported as `guards` beside the expectations, for each operation that writes: the keys of the safeguards that
 * cover it, or a sentence that says why one person cannot use it to take money or hide a loss.
 */
export type Guards = Record<string, string[] | string>;

export const alike = (names: string[], guard: Guards[string]): Guards =>
  Object.fromEntries(names.map((name) => [name, guard]));

export type Expectations = Record<string, Expectation>;

type Allowed = Expectation["allowed"];
export type Make = (world: World) => Promise<{ id: string }> | { id: string };

/** An operation on one record of the first team. */
export const on = (
  allowed: Allowed,
  make: Make,
  fields: (world: World) => object = () => ({}),
): Expectation => ({
  allowed,
  otherTeam: "missing",
  attempt: async (world) => ({ input: { id: (await make(world)).id, ...fields(world) } }),
});

/** An operation that names no record of any team. */
export const open = (
  allowed: Allowed,
  input: (world: World) => Attempt["input"] = () => ({}),
): Expectation => ({
  allowed,
  otherTeam: "nothing",
  attempt: (world) => ({ input: input(world) }),
});

/** A list or total that is asked, by filter, for the first team's data. */
export const listing = (
  allowed: Allowed,
  input: (world: World) => Attempt["input"] = () => ({}),
): Expectation => ({
  allowed,
  otherTeam: "nothing",
  async attempt(world) {
    await world.repay(await world.activeLoan(), "100");
    return { input: input(world) };
  },
});
