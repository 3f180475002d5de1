import type { PaymentMethod } from "@/lib/input/fields";

export const METHOD_NAMES: Record<PaymentMethod, string> = {
  CASH: "Cash",
  TRANSFER: "Bank transfer",
  POS: "POS",
  MOBILE: "Mobile money",
  USSD: "USSD",
  OTHER: "Other",
};

export const METHOD_OPTIONS = Object.entries(METHOD_NAMES);
