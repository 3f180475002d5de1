import type { AuditEntry } from "@/generated/prisma/client";
import { deviceName } from "@/lib/platform/text/device";
import { actionInWords, nounOf } from "./actions";
import { changesOf, changesText, type Change, type Glossary } from "./changes";
import { isScoped } from "./records";

export interface AuditView {
  id: string;
  createdAt: string;
  action: string;
  /** The action in words. */
  what: string;
  actorId: string | null;
  /** The actor's name, or what stood in for one. */
  actorName: string;
  masqueradeAsId: string | null;
  masqueradeAsName: string | null;
  ip: string | null;
  userAgent: string | null;
  /** `Chrome on Android`, or the name that a program gave. */
  device: string | null;
  /** True when the record has left the reader's scope. Everything below is then empty. */
  isWithheld: boolean;
  recordId: string | null;
  recordLabel: string | null;
  recordHref: string | null;
  reason: string | null;
  before: object | null;
  after: object | null;
  changes: Change[];
  /** The changes on one line. */
  summary: string;
}

export interface Reader extends Glossary {
  seesAll: boolean;
  readable: Map<string, string | null>;
}

const WITHHELD = { recordId: null, recordLabel: null, reason: null, before: null, after: null };

/** The reason on every row that came from the old system's log. */
export const FROM_OLD_SYSTEM = "From the old system";

/** The first release copied such rows with the note's words, which are not for every reader of the log. */
function holdsStaffNote({ reason, action, before, after }: AuditEntry): boolean {
  const hasWords = [before, after].some(
    (side) => typeof side === "object" && side !== null && "content" in side,
  );
  return reason === FROM_OLD_SYSTEM && (hasWords || /note/i.test(action));
}

function actorNameOf({ actorId, action, ip }: AuditEntry, { staffNames }: Reader): string {
  if (actorId) return staffNames.get(actorId) ?? "An account that is no longer here";
  return ip || nounOf(action) === "session" ? "Someone not signed in" : "The server";
}

/** A supervisor always sees that their officer acted. What it was done to, they see only while it is their team's. */
export function toAuditView(entry: AuditEntry, reader: Reader): AuditView {
  const { id, createdAt, action, actorId, masqueradeAsId, ip, userAgent } = entry;
  const isWithheld =
    !reader.seesAll &&
    entry.recordId !== null &&
    isScoped(entry.recordId) &&
    !reader.readable.has(entry.recordId);
  const { recordId, recordLabel, reason, ...sides } = isWithheld ? WITHHELD : entry;
  const { before, after } = (holdsStaffNote(entry) ? WITHHELD : sides) as Pick<AuditView, "before" | "after">;
  const changes = changesOf(before, after, reader);
  const isReceipt = nounOf(action) === "repayment" && reader.readable.has(recordId ?? "");
  return {
    id: id.toString(),
    createdAt: createdAt.toISOString(),
    action,
    what: actionInWords(action),
    actorId,
    actorName: actorNameOf(entry, reader),
    masqueradeAsId,
    masqueradeAsName: masqueradeAsId && (reader.staffNames.get(masqueradeAsId) ?? null),
    ip,
    userAgent,
    isWithheld,
    recordId,
    recordLabel,
    reason,
    before,
    after,
    changes,
    device: userAgent?.startsWith("Mozilla/") ? deviceName({ kind: "BROWSER", userAgent }) : userAgent,
    recordHref: isReceipt ? `/repayments/${recordId}` : (reader.readable.get(recordId ?? "") ?? null),
    summary: changesText(changes),
  };
}
