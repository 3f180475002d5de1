import { toDate } from "@/lib/lending/days";
import { doubtsAbout } from "@/lib/people/safeguards/vouching";
import { command, conflict, forbidden, invalid } from "@/lib/platform/operations";
import { readUser } from "./queries";
import { vouchSchema } from "./schemas";

export const vouchForUser = command({
  route: "POST /users/:id/vouch",
  summary: "Say that you have checked with this person that the account and its email are theirs alone",
  permission: "user.manage",
  input: vouchSchema,
  async run(context, { id, email }) {
    const { tx, actor, today, audit } = context;
    await tx.$executeRaw`SELECT FROM "User" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
    const user = await readUser(context, id);
    if (email !== user.email)
      throw invalid(
        "email",
        `This is not the email on the account. If it is really ${user.firstName}'s, edit the account.`,
      );
    const doubts = await doubtsAbout(context, id);
    if (doubts.length === 0) throw conflict("NOTHING_TO_VOUCH", "This account needs nobody to vouch for it.");
    const data = doubts
      .filter(({ mayVouch }) => mayVouch)
      .map((doubt) => ({ accessId: doubt.id, staffId: actor.id, on: toDate(today) }));
    if (data.length === 0)
      throw forbidden(
        "Nobody vouches for their own account or for one that they set up. Nor does an admin vouch for another whose account came from the same person as theirs.",
        "SECOND_PERSON_REQUIRED",
      );
    await tx.vouch.createMany({ data });
    audit("user.vouchedFor", { record: { id, label: user.name }, after: { email } });
    return user;
  },
});
