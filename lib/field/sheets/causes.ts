/** Why a row could not post, in the words that the officer and the supervisor both see. */
export const CAUSES = {
  MOVED: "The loan is now with another officer",
  COVER_ENDED: "The sheet arrived after the cover had ended",
  WRITTEN_OFF: "The loan was written off",
  NOT_DISBURSED: "The loan was not paid out by that day",
  TOO_OLD: "The date is too far back",
  FUTURE_DATE: "The phone dated it in the future",
  MEMBER_MOVED: "The member is now with another officer",
  MEMBER_DELETED: "The member was deleted",
  MEMBER_CLOSED: "The member's account was closed",
  SAVINGS_OFF: "Savings were switched off",
  POSSIBLE_DUPLICATE: "The same payment was already recorded for that day",
  REFERENCE: "The transfer's reference is missing, or has been used before",
} as const;

export type Cause = keyof typeof CAUSES;
