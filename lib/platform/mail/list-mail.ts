import * as z from "zod";
import type { Mail } from "@/generated/prisma/client";
import { matchesWords, raw, sql } from "@/lib/platform/db";
import { byId } from "@/lib/platform/input/fields";
import { command, conflict, found, mapPage, pageOf, query, sortKey } from "@/lib/platform/operations";
import { MAIL_OUTBOX } from "./queue";
import { listMailSchema, type MAIL_STATUSES } from "./schemas";
import { requireMailServer, RETRYABLE } from "./server";
import { isAccountTemplate, TEMPLATES, type TemplateKey, type Values } from "./templates";

export interface MailView {
  id: string;
  kind: string;
  toAddress: string;
  toName: string;
  loanNumber: string | null;
  status: (typeof MAIL_STATUSES)[number];
  attempts: number;
  error: string | null;
  createdAt: string;
  sentAt: string | null;
  nextTryAt: string | null;
  mayRetry: boolean;
}

const SEARCHED = `app.fold(concat_ws(' ', "toAddress", "toName", "values" ->> 'loanNumber', "values" ->> 'receiptNumber'))`;

function toView(mail: Mail): MailView {
  const { id, template, toAddress, toName, status, attempts, error } = mail;
  const isTest = !Object.hasOwn(TEMPLATES, template);
  return {
    id,
    kind: isTest ? "Test" : TEMPLATES[template as TemplateKey].name,
    toAddress,
    toName,
    loanNumber: (mail.values as Values).loanNumber ?? null,
    status: status as MailView["status"],
    attempts,
    error,
    createdAt: mail.createdAt.toISOString(),
    sentAt: mail.sentAt?.toISOString() ?? null,
    nextTryAt: status === "QUEUED" ? mail.runAt.toISOString() : null,
    mayRetry: status === "FAILED" && !isTest && !isAccountTemplate(template),
  };
}

export const listMail = query({
  route: "GET /mail",
  summary: "List mail, with what became of each message",
  permission: "settings.view",
  input: listMailSchema,
  async run(context, input) {
    const { q, status, template } = input;
    const page = await pageOf<Mail>(
      context,
      {
        select: raw("*"),
        from: raw(`"Mail"`),
        where: [
          q && matchesWords(SEARCHED, q),
          status && sql`status = ${status}`,
          template && sql`template = ${template}`,
        ],
        sorts: {
          createdAt: sortKey(`"createdAt"`, "timestamptz", "id"),
        },
        defaultSort: "-createdAt",
      },
      input,
    );
    return mapPage(page, toView);
  },
});

const QUEUED_AGAIN = { status: "QUEUED", attempts: 0, error: null };

export const retryMail = command({
  route: "POST /mail/:id/retry",
  summary: "Queue a message that failed again",
  permission: "settings.manage",
  input: byId,
  async run(context, { id }) {
    const [locked] = await context.tx.$queryRaw<
      Mail[]
    >`SELECT * FROM "Mail" WHERE id = ${id}::uuid FOR UPDATE`;
    const mail = toView(found(locked, "message"));
    if (mail.status !== "FAILED")
      throw conflict("WRONG_STATUS", "Only a message that failed can be tried again.");
    if (!mail.mayRetry)
      throw conflict("NOT_KEPT", "Tests, invitations and password resets are not kept. Send a new one.");
    await requireMailServer(context);
    context.audit("mail.retried", { record: { id, label: `${mail.kind} to ${mail.toAddress}` } });
    return toView(
      await context.tx.mail.update({ where: { id }, data: { ...QUEUED_AGAIN, runAt: new Date() } }),
    );
  },
});

export const retryAllMail = command({
  route: "POST /mail/retry",
  summary: "Queue all failed mail again, and end any pause",
  permission: "settings.manage",
  input: z.object({}),
  async run(context) {
    const { tx, audit } = context;
    await requireMailServer(context);
    const { count } = await tx.mail.updateMany({
      where: RETRYABLE,
      data: { ...QUEUED_AGAIN, runAt: new Date() },
    });
    await MAIL_OUTBOX.resume(tx);
    audit("mail.allRetried", { after: { queued: count } });
    return { queued: count };
  },
});
