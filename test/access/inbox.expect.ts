import { EVERYONE, listing, open, type Expectations } from "./expectation";

export default {
  countInbox: listing(EVERYONE),
  getInbox: { ...open(EVERYONE), attempt: (world) => world.pendingLoan().then(() => ({})) },
} satisfies Expectations;
