/** What a company may switch on. While one is off, its permissions are nobody's and nothing of it is drawn. */
export const FEATURES = {
  SAVINGS: { name: "Savings", setting: "savingsEnabled" },
  SHARES: { name: "Shares", setting: "sharesEnabled" },
} as const;

export type Feature = keyof typeof FEATURES;
export type Switches = Partial<Record<(typeof FEATURES)[Feature]["setting"], boolean>>;

/** What belongs to no feature is always on. */
export function isOn(switches: Switches, feature?: Feature): boolean {
  return !feature || Boolean(switches[FEATURES[feature].setting]);
}
