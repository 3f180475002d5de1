import * as z from "zod";
import { lockUser } from "@/lib/people/staff/find";
import { readUser } from "@/lib/people/staff/queries";
import type { UserView } from "@/lib/people/staff/view";
import { readUpload, serveFile } from "@/lib/platform/files/files";
import { byId, id, line, optional } from "@/lib/platform/input/fields";
import { command, forbidden, found, query, task, type Context } from "@/lib/platform/operations";
import { can } from "@/lib/policy/permissions";

/** Every colleague's phone downloads it. The app shrinks a photo to far less before sending it. */
const MAX_MEGABYTES = 1;

export const getUserPhoto = query({
  route: "GET /users/:id/photo",
  summary: "Download a colleague's photo. With its `photoVersion` as `v`, a browser may keep it",
  permission: "account.use",
  input: z.object({ id: id(), v: optional(line(64)) }),
  async run(context, { id, v }) {
    const { tx } = context;
    const [colleague] = await tx.$queryRaw<{ photoVersion: string | null }[]>`
      SELECT "photoVersion" FROM app."Colleague" WHERE id = ${id}::uuid`;
    // Someone inactive has left the directory, and is seen only by those who oversee them.
    const { photoVersion } = colleague ?? (await readUser(context, id));
    const { bytes, contentType } = found(await tx.staffPhoto.findUnique({ where: { staffId: id } }), "photo");
    const response = serveFile(bytes, contentType.replace("image/", "photo."), contentType);
    if (v === photoVersion) response.headers.set("cache-control", "private, max-age=2592000, immutable");
    return response;
  },
});

async function lockOwner(context: Context, id: string): Promise<UserView> {
  const user = await lockUser(context, id);
  if (id !== context.actor.id && !can(context.actor, "user.manage"))
    throw forbidden("Only an admin can change someone else's photo.");
  return user;
}

export const setUserPhoto = task({
  route: "PUT /users/:id/photo",
  summary: `Set your photo or, as an admin, anyone's: a JPEG, PNG or WebP of at most ${MAX_MEGABYTES} MB`,
  permission: "user.update",
  input: byId,
  upload: true,
  async run({ body, transact }, { id }) {
    await transact((context) => lockOwner(context, id));
    const { bytes, contentType, sha256 } = await readUpload(body, "photo", MAX_MEGABYTES);
    const photoVersion = sha256.slice(0, 16);
    return transact(async (context) => {
      const { tx, audit } = context;
      const { name } = await lockOwner(context, id);
      await tx.staffPhoto.deleteMany({ where: { staffId: id } });
      await tx.staffPhoto.createMany({ data: { staffId: id, bytes, contentType } });
      await tx.user.update({ where: { id }, data: { photoVersion } });
      audit("user.photoChanged", { record: { id, label: name } });
      return { id, photoVersion };
    });
  },
});

export const removeUserPhoto = command({
  route: "DELETE /users/:id/photo",
  summary: "Remove your photo or, as an admin, anyone's",
  permission: "user.update",
  input: byId,
  async run(context, { id }) {
    const { tx, audit } = context;
    const { name, photoVersion } = await lockOwner(context, id);
    if (photoVersion) {
      await tx.staffPhoto.deleteMany({ where: { staffId: id } });
      await tx.user.update({ where: { id }, data: { photoVersion: null } });
      audit("user.photoRemoved", { record: { id, label: name } });
    }
    return { id, photoVersion: null };
  },
});
