import { addDays } from "@/lib/lending/days";
import { approveLeave, createLeaveType, declineLeave, requestLeave } from "@/lib/people/leave/feature";
import { unsafeDatabase } from "@/lib/platform/db/client";
import { todayFor } from "@/lib/platform/operations/context";
import { act, actAs, demoUserId } from "./act";

/** The demo officer and supervisor are never away and cover nobody, so that their scope stays their own. */
export async function tellLeaveStories(): Promise<void> {
  const db = unsafeDatabase();
  const today = todayFor(await db.company.findFirstOrThrow());
  const officerId = await demoUserId("CREDIT_OFFICER");
  const supervisorId = await demoUserId("SUPERVISOR");
  const other = await db.user.findFirstOrThrow({ where: { email: "supervisor2@demo.test" } });
  const officersOf = (id: string): Promise<{ id: string }[]> =>
    db.user.findMany({
      where: { supervisorId: id, id: { not: officerId }, unions: { some: {} } },
      orderBy: { email: "desc" },
    });
  const [first, second] = await officersOf(supervisorId);
  const [away, cover] = await officersOf(other.id);
  if (!first || !second || !away || !cover) return;

  const ask = async (
    userId: string,
    kind: string,
    from: number,
    days: number,
    note?: string,
  ): Promise<string> => {
    const startsOn = addDays(today, from);
    return (await actAs(userId, requestLeave, { kind, startsOn, endsOn: addDays(startsOn, days - 1), note }))
      .id;
  };

  const taken = await ask(officerId, "SICK", -16, 3, "Malaria.");
  await act("SUPERVISOR", approveLeave, { id: taken });
  // The app names no cover for leave that is over.
  await db.leave.update({ where: { id: taken }, data: { coverId: first.id } });

  await actAs(other.id, approveLeave, { id: await ask(away.id, "ANNUAL", -2, 7), coverId: cover.id });
  await act("SUPERVISOR", approveLeave, {
    id: await ask(first.id, "COMPASSIONATE", 6, 3, "A burial in Owerri."),
  });
  await act("SUPERVISOR", approveLeave, { id: await ask(second.id, "ANNUAL", 24, 10), coverId: first.id });
  await act("SUPERVISOR", declineLeave, {
    id: await ask(second.id, "ANNUAL", 5, 5),
    reason: "A colleague is already away that week.",
  });
  await ask(second.id, "STUDY", 10, 2, "My ICAN examinations.");
  await ask(officerId, "ANNUAL", 45, 5, "My sister's wedding in Ibadan.");
  const pilgrimage = await act("ADMIN", createLeaveType, { name: "Pilgrimage" });
  await ask(other.id, pilgrimage.kind, 35, 12);
}
