import { ADMIN, open, type Expectations } from "./expectation";

export default {
  getCompany: open(ADMIN),
  updateCompany: open(ADMIN, () => ({ phone: "0809 555 0100" })),
} satisfies Expectations;
