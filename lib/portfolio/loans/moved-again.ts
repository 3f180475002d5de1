import type { Safeguard } from "@/lib/platform/safeguards/define";

export const RECENT_DAYS = 90;
export const NEAR_DAYS = 30;

/** A government declares a few that no list can know beforehand. */
export const USUAL_OWN_HOLIDAYS = { moving: 2, near: 5 };

export const meetingMovedAgain: Safeguard = {
  key: "meetingMovedAgain",
  title: "Due dates moved again",
  watches: `Within ${RECENT_DAYS} days, a union's or a member's due dates follow a new meeting day for the second time, or more than ${USUAL_OWN_HOLIDAYS.moving} holidays that are not on Nigeria's list move loans. Or more than ${USUAL_OWN_HOLIDAYS.near} such holidays lie within ${NEAR_DAYS} days of one.`,
  why: "Each move gives a few more days, so repeating it keeps loans from ever falling due.",
};
