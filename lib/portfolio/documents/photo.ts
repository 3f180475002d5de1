import { readUpload, serveFile } from "@/lib/platform/files/files";
import { MAX_FILE_MEGABYTES } from "@/lib/platform/files/limits";
import { byId } from "@/lib/platform/input/fields";
import { command, found, query, task } from "@/lib/platform/operations";
import { memberRecord } from "@/lib/portfolio/members/commands";
import { lockMember, readMember } from "@/lib/portfolio/members/queries";

export const getMemberPhoto = query({
  route: "GET /members/:id/photo",
  summary: "Download a member's photo",
  permission: "member.view",
  input: byId,
  async run(context, { id }) {
    const { code } = await readMember(context, id);
    const photo = found(await context.tx.memberPhoto.findUnique({ where: { memberId: id } }), "photo");
    return serveFile(photo.bytes, photo.contentType.replace("image/", `${code}.`), photo.contentType);
  },
});

export const setMemberPhoto = task({
  route: "PUT /members/:id/photo",
  summary: `Set a member's photo: a JPEG, PNG or WebP of at most ${MAX_FILE_MEGABYTES} MB`,
  permission: "member.edit",
  input: byId,
  upload: true,
  async run({ body, transact }, { id }) {
    await transact((context) => readMember(context, id));
    const { bytes, contentType, sha256 } = await readUpload(body, "photo");
    return transact(async (context) => {
      await lockMember(context, id);
      await context.tx.memberPhoto.deleteMany({ where: { memberId: id } });
      await context.tx.memberPhoto.createMany({ data: { memberId: id, bytes, contentType, sha256 } });
      context.audit("member.photoChanged", { record: memberRecord(await readMember(context, id)) });
      return { id, photoVersion: sha256 };
    });
  },
});

export const removeMemberPhoto = command({
  route: "DELETE /members/:id/photo",
  summary: "Remove a member's photo",
  permission: "member.edit",
  input: byId,
  async run(context, { id }) {
    const member = await readMember(context, id);
    const { count } = await context.tx.memberPhoto.deleteMany({ where: { memberId: id } });
    if (count > 0) context.audit("member.photoRemoved", { record: memberRecord(member) });
    return { id, photoVersion: null };
  },
});
