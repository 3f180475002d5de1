import { unsafeQuery } from "@/lib/platform/db";
import { byId, byIdWithReason } from "@/lib/platform/input/fields";
import { command, conflict, query } from "@/lib/platform/operations";
import { guardOwnWork } from "@/lib/platform/safeguards/own-work";
import { memberRecord } from "@/lib/portfolio/members/commands";
import { lockMember, readMember } from "@/lib/portfolio/members/queries";
import { findTwins, twinsOf } from "@/lib/portfolio/members/twins";
import { subjectOfMember } from "@/lib/portfolio/passbooks/record";

export const listTwins = query({
  route: "GET /members/:id/twins",
  summary: "Other records that may be this same person. Those of another team are not named",
  permission: "member.view",
  input: byId,
  keepsPlans: true,
  async run(context, { id }) {
    await readMember(context, id);
    return { items: await findTwins(context, id) };
  },
});

export const markDifferentPeople = command({
  route: "POST /members/:id/different-people",
  summary: "Record that a member is not the same person as their likely twins",
  permission: "member.verify",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const { tx, actor, audit } = context;
    const locked = await lockMember(context, id);
    const selfApproved = await guardOwnWork(context, {
      subject: subjectOfMember(locked),
      involvedIds: [locked.createdById],
      why: "You registered this member",
      permission: "member.verify",
      reason,
    });
    const ruled = await unsafeQuery(tx)<unknown[]>`
      INSERT INTO "TwinRuling" ("memberId", "otherId", "isMerged", "ruledById")
      SELECT least(m.id, twin.id), greatest(m.id, twin.id), false, ${actor.id}::uuid
      FROM "Member" m, LATERAL (${twinsOf("m")}) twin WHERE m.id = ${id}::uuid ON CONFLICT DO NOTHING RETURNING 1`;
    if (ruled.length === 0) throw conflict("NO_TWINS", "No other record looks like this member's.");
    const member = await readMember(context, id);
    audit("member.toldApart", {
      record: memberRecord(member),
      after: { records: ruled.length, ...(selfApproved && { selfApproved }) },
      reason,
    });
    return member;
  },
});
