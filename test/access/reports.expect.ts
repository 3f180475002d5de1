import { EVERYONE, listing, type Expectations } from "./expectation";

export default {
  exportList: listing(EVERYONE, ({ union }) => ({ list: "/loans", unionId: union.id })),
} satisfies Expectations;
