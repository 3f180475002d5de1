import { addDays, dayIn } from "@/lib/lending/days";
import { addContract, addStaffNote, setUserPhoto } from "@/lib/people/records/feature";
import { act, actAs, demoUserId } from "./act";
import { drawPage, drawPortrait } from "./pictures";

/** Three people have a photo. The demo officer has notes, and a contract that replaced an earlier one. */
export async function tellStaffStories(): Promise<void> {
  const adminId = await demoUserId("ADMIN");
  const id = await demoUserId("CREDIT_OFFICER");
  for (const [index, userId] of [id, adminId, await demoUserId("SUPERVISOR")].entries())
    await actAs(userId, setUserPhoto, { id: userId }, drawPortrait(index + 1));

  const today = dayIn("Africa/Lagos", new Date());
  await actAs(
    adminId,
    addContract,
    { id, startsOn: addDays(today, -700), fileName: "Probation" },
    drawPage(0),
  );
  await actAs(
    adminId,
    addContract,
    { id, startsOn: addDays(today, -520), fileName: "Permanent contract" },
    drawPage(1),
  );

  await act("SUPERVISOR", addStaffNote, {
    id,
    text: "I sat in on two meetings this month. Both began on time, and every receipt was read out.",
  });
  await act("ADMIN", addStaffNote, {
    id,
    text: "Consider for the next supervisor's post.",
    adminsOnly: true,
  });
}
