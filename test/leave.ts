import { addDays } from "@/lib/lending/days";
import type { Client } from "./client";
import { today, type World } from "./world";

/** Days are counted from today. */
export const leaveOf = (first: number, last: number, fields = {}) => ({
  kind: "ANNUAL",
  startsOn: addDays(today(), first),
  endsOn: addDays(today(), last),
  ...fields,
});

/** Leave that an admin has approved. */
export async function sendAway(world: World, who: Client, cover: Client | null, first: number, last: number) {
  const { id } = await who.post("/leave", leaveOf(first, last, { note: "Private matter" }));
  return world.admin.post(`/leave/${id}/approve`, { coverId: cover?.id });
}
