// Auditors and supervisors read the audit log, so it gives a contract's date and never its file's name.
import { toDate, type Day } from "@/lib/lending/days";
import { readUser } from "@/lib/people/staff/queries";
import { sql, staffName, type Sql } from "@/lib/platform/db";
import { readUpload, serveFile, storedName } from "@/lib/platform/files/files";
import { MAX_FILE_MEGABYTES } from "@/lib/platform/files/limits";
import { byId, byIdWithReason } from "@/lib/platform/input/fields";
import { notify } from "@/lib/platform/notices/notify";
import { command, conflict, found, query, task, type Context } from "@/lib/platform/operations";
import { readsContractsOf } from "@/lib/policy/staff-records";
import { addContractSchema } from "./schemas";

const MAX_CONTRACTS = 50;

export interface ContractView {
  id: string;
  staffId: string;
  startsOn: Day;
  /** The current one is the latest that has started. Of two with one date, it is the one added last. */
  status: "UPCOMING" | "CURRENT" | "EARLIER";
  fileName: string;
  uploadedByName: string;
  createdAt: string;
}

/** The person as the audit log names them. */
async function requireOwner(context: Context, id: string): Promise<{ id: string; label: string }> {
  const user = readsContractsOf(context.actor, id) ? await readUser(context, id) : null;
  return { id, label: found(user, "contract").name };
}

async function findContracts({ tx, actor, today }: Context, where: Sql): Promise<ContractView[]> {
  const rows = await tx.$queryRaw<(Omit<ContractView, "createdAt"> & { createdAt: Date })[]>`
    SELECT c.id, c."staffId", c."startsOn"::text, c."fileName", ${staffName(`c."uploadedById"`)} AS "uploadedByName", c."createdAt",
      CASE WHEN c."startsOn" > ${today}::date THEN 'UPCOMING'
        WHEN EXISTS (SELECT FROM "StaffContract" later WHERE later."staffId" = c."staffId" AND later."deletedAt" IS NULL
          AND later."startsOn" <= ${today}::date AND (later."startsOn", later."createdAt") > (c."startsOn", c."createdAt")) THEN 'EARLIER'
        ELSE 'CURRENT' END AS status
    FROM "StaffContract" c WHERE c."deletedAt" IS NULL AND ${where} ORDER BY c."startsOn" DESC, c."createdAt" DESC`;
  return rows
    .filter(({ staffId }) => readsContractsOf(actor, staffId))
    .map((row) => ({ ...row, createdAt: row.createdAt.toISOString() }));
}

async function readContract(context: Context, id: string): Promise<ContractView> {
  return found((await findContracts(context, sql`c.id = ${id}::uuid`))[0], "contract");
}

export const listContracts = query({
  route: "GET /users/:id/contracts",
  summary: "Someone's contracts, latest first, for them and for admins",
  permission: "contract.view",
  input: byId,
  async run(context, { id }) {
    await requireOwner(context, id);
    return { items: await findContracts(context, sql`c."staffId" = ${id}::uuid`), nextCursor: null };
  },
});

export const downloadContract = query({
  route: "GET /contracts/:id/file",
  summary: "Download a contract",
  permission: "contract.view",
  input: byId,
  async run(context, { id }) {
    const { staffId, startsOn, fileName } = await readContract(context, id);
    const record = await requireOwner(context, staffId);
    const { bytes, contentType } = await context.tx.staffContract.findUniqueOrThrow({ where: { id } });
    context.audit("contract.downloaded", { record, after: { startsOn } });
    return serveFile(bytes, fileName, contentType);
  },
});

export const addContract = task({
  route: "POST /users/:id/contracts",
  summary: `Add a contract, and keep the earlier ones: a PDF, JPEG, PNG or WebP of at most ${MAX_FILE_MEGABYTES} MB`,
  permission: "contract.manage",
  input: addContractSchema,
  upload: true,
  creates: true,
  reread: readContract,
  async run({ body, transact, transactOnce }, { id: staffId, startsOn, fileName }) {
    await transact((context) => requireOwner(context, staffId));
    const { bytes, contentType, extension, sha256 } = await readUpload(body, "document");
    return transactOnce(async (context) => {
      const { tx, actor, audit, format, newId } = context;
      await tx.$executeRaw`SELECT FROM "User" WHERE id = ${staffId}::uuid FOR NO KEY UPDATE`;
      const record = await requireOwner(context, staffId);
      const others = await tx.staffContract.findMany({
        where: { staffId, deletedAt: null },
        omit: { bytes: true },
      });
      const same = others.find((other) => other.sha256 === sha256);
      if (same) throw conflict("DUPLICATE", `This file is already here, as ${same.fileName}.`, "file");
      if (others.length >= MAX_CONTRACTS)
        throw conflict("TOO_MANY", `One person can have at most ${MAX_CONTRACTS} contracts.`);

      const file = { fileName: storedName(fileName ?? "Contract", extension), contentType, sha256, bytes };
      const { id } = await tx.staffContract.create({
        data: { ...file, id: newId, staffId, startsOn: toDate(startsOn), uploadedById: actor.id },
        select: { id: true },
      });
      audit("contract.added", { record, after: { startsOn } });
      const title = `${actor.name} added your contract dated ${format.day(startsOn)}`;
      await notify(context, { to: { userIds: [staffId] }, title, href: "/profile" });
      return readContract(context, id);
    });
  },
});

export const removeContract = command({
  route: "DELETE /contracts/:id",
  summary: "Hide a contract that was added by mistake, and tell its owner",
  permission: "contract.manage",
  input: byIdWithReason,
  async run(context, { id, reason }) {
    const { tx, actor, audit, format } = context;
    const { staffId, startsOn } = await readContract(context, id);
    const record = await requireOwner(context, staffId);
    await tx.staffContract.updateMany({ where: { id }, data: { deletedAt: new Date() } });
    audit("contract.removed", { record, before: { startsOn }, reason });
    const title = `${actor.name} removed your contract dated ${format.day(startsOn)}`;
    await notify(context, { to: { userIds: [staffId] }, title, href: "/profile" });
    return { id };
  },
});
