import * as z from "zod";
import { endSessions } from "@/lib/auth/sessions";
import type { Session } from "@/lib/db/generated/client";
import { sql } from "@/lib/db/sql";
import { byId, listFields } from "@/lib/input/fields";
import { command, query } from "@/lib/operation/define";
import { found } from "@/lib/operation/errors";
import { mapPage, pageOf } from "@/lib/operation/page-of";
import { deviceName } from "./device";

export interface SessionView {
  id: string;
  device: string;
  ip: string | null;
  signedInAt: string;
  lastSeenAt: string;
  expiresAt: string;
  isCurrent: boolean;
}

function toSessionView(session: Session, currentId: string | null): SessionView {
  return {
    id: session.id,
    device: deviceName(session),
    ip: session.ip,
    signedInAt: session.createdAt.toISOString(),
    lastSeenAt: session.lastSeenAt.toISOString(),
    expiresAt: session.expiresAt.toISOString(),
    isCurrent: session.id === currentId,
  };
}

export const listMySessions = query({
  route: "GET /me/sessions",
  summary: "List the browsers and API tokens that are signed in as you",
  permission: "account.use",
  input: z.object(listFields(["signedInAt"])).omit({ q: true }),
  async run(context, input) {
    const { actor } = context;
    const page = await pageOf<Session>(
      context,
      {
        select: sql`s.*`,
        from: sql`"Session" s`,
        where: [sql`s."userId" = ${actor.id}::uuid AND s."revokedAt" IS NULL AND s."expiresAt" > now()`],
        sorts: {
          signedInAt: [
            [`s."createdAt"`, "timestamptz"],
            ["s.id", "uuid"],
          ],
        },
        defaultSort: "-signedInAt",
      },
      input,
    );
    return mapPage(page, (session) => toSessionView(session, actor.sessionId));
  },
});

export const revokeMySession = command({
  route: "DELETE /me/sessions/:id",
  summary: "End one of your sessions",
  permission: "account.use",
  input: byId,
  async run({ tx, actor, audit }, { id }) {
    const [ended] = await tx.session.updateManyAndReturn({
      where: { id, userId: actor.id, revokedAt: null },
      data: { revokedAt: new Date() },
    });
    const session = toSessionView(found(ended, "session"), actor.sessionId);
    audit("session.revoked", {
      record: { id: actor.id, label: actor.name },
      before: { device: session.device, ip: session.ip },
    });
    return session;
  },
});

export const revokeMyOtherSessions = command({
  route: "DELETE /me/sessions",
  summary: "End all your sessions but this one",
  permission: "account.use",
  input: z.object({}),
  async run({ tx, actor, audit }) {
    await endSessions(tx, actor.id, actor.sessionId);
    audit("session.othersRevoked", { record: { id: actor.id, label: actor.name } });
    return { id: actor.id };
  },
});
