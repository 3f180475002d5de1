import { randomUUID } from "node:crypto";
import * as z from "zod";
import type { MailServer } from "@/generated/prisma/client";
import { publicUrl } from "@/lib/platform/config/environment";
import { seal, unseal } from "@/lib/platform/config/seal";
import { changes, command, conflict, invalid, query, task, type Context } from "@/lib/platform/operations";
import { pauseOf } from "@/lib/platform/outbox/outbox";
import { showLoosened } from "@/lib/platform/safeguards/loosened";
import { outcomeOf } from "./deliver";
import { MAIL_OUTBOX } from "./queue";
import { mailServerSchema, testMailSchema } from "./schemas";
import { openSmtp, PASSWORD_SEAL } from "./smtp";
import { isAccountTemplate, TEMPLATE_KEYS } from "./templates";

export type MailServerView = Omit<MailServer, "id" | "sealedPassword" | "pausedUntil" | "pauseReason"> & {
  /** "unreadable" after a restore under another secret. */
  password: "none" | "saved" | "unreadable";
};

function toView(server: MailServer): MailServerView {
  const { host, port, security, username, fromAddress, reminderDays, sealedPassword } = server;
  const password = !sealedPassword ? "none" : unseal(PASSWORD_SEAL, sealedPassword) ? "saved" : "unreadable";
  return { host, port, security, username, fromAddress, reminderDays, password };
}

/** Failed mail that can be queued again: not tests, and not mail whose secret link has been erased. */
export const RETRYABLE = {
  status: "FAILED",
  template: { in: TEMPLATE_KEYS.filter((key) => !isAccountTemplate(key)) },
};

export async function requireMailServer({ tx }: Context): Promise<MailServer> {
  const server = await tx.mailServer.findFirst();
  if (!server) throw conflict("NO_MAIL_SERVER", "No mail server is set, so nothing can be sent.");
  return server;
}

/** The saved password is never sent to another server or account than the one it was typed for. */
function passwordToKeep(saved: MailServer | null, input: z.output<typeof mailServerSchema>): string | null {
  if (!input.username) {
    if (input.password) throw invalid("username", "Give the user name that goes with this password.");
    return null;
  }
  if (input.password) return seal(PASSWORD_SEAL, input.password);
  if (!saved?.sealedPassword) throw invalid("password", "Enter the password for this user name.");
  if ((["host", "port", "security", "username"] as const).some((field) => saved[field] !== input[field]))
    throw invalid("password", "The server or the user name has changed, so enter the password again.");
  return saved.sealedPassword;
}

export const getMailServer = query({
  route: "GET /settings/email",
  summary: "Read the mail server's settings, but never its password",
  permission: "settings.manage",
  input: z.object({}),
  async run({ tx }) {
    const server = await tx.mailServer.findFirst();
    return {
      server: server && toView(server),
      pause: pauseOf(server),
      retryable: await tx.mail.count({ where: RETRYABLE }),
    };
  },
});

function isOtherAccount(
  saved: MailServer,
  { host, username = null }: z.output<typeof mailServerSchema>,
): boolean {
  return saved.host !== host || saved.username !== username;
}

export const setMailServer = command({
  route: "PUT /settings/email",
  summary: "Set the mail server. A blank password keeps the saved one",
  permission: "settings.manage",
  input: mailServerSchema,
  async run(context, input) {
    const { tx, company, audit } = context;
    await tx.company.update({ where: { id: company.id }, data: { sendsMail: true } });
    const saved = await tx.mailServer.findFirst();
    // Whoever runs the mail server reads every link for choosing a password.
    if (saved ? isOtherAccount(saved, input) : company.safeguardsEnabled)
      await showLoosened(context, `sends mail through ${input.host}${saved ? " instead" : ""}`);
    const { password, username = null, reminderDays = null, ...fields } = input;
    const data = { ...fields, username, reminderDays, sealedPassword: passwordToKeep(saved, input) };
    const server = toView(await tx.mailServer.upsert({ where: { id: 1 }, create: data, update: data }));
    // Mail that failed under the old settings need not sit out its wait.
    await MAIL_OUTBOX.resume(tx);
    const { before, after } = saved ? changes(toView(saved), server) : { before: undefined, after: server };
    audit("mailServer.saved", { before, after: { ...after, ...(password && { password: "changed" }) } });
    return { server };
  },
});

export const removeMailServer = command({
  route: "DELETE /settings/email",
  summary: "Stop sending mail, and forget the mail server",
  permission: "settings.manage",
  input: z.object({}),
  async run(context) {
    const { tx, company, audit } = context;
    await tx.company.update({ where: { id: company.id }, data: { sendsMail: false } });
    if (company.safeguardsEnabled) await showLoosened(context, "stops all mail, the daily mail of signs too");
    audit("mailServer.removed", { before: toView(await requireMailServer(context)) });
    await tx.mailServer.deleteMany();
    return { server: null };
  },
});

export const sendTestMail = task({
  route: "POST /settings/email/test",
  summary: "Send a test email now, to yourself unless `to` is given",
  permission: "settings.manage",
  input: testMailSchema,
  async run({ actor, company, transact }, input) {
    const server = await transact(requireMailServer);
    const id = randomUUID();
    const email = input.to ?? actor.email;
    const session = await openSmtp(server, "test");
    const failure = await session.send(company, {
      id,
      to: { email, name: "" },
      subject: `A test from ${company.name}`,
      body: `${actor.name} sent this from ${publicUrl()} to try the mail server. It works.`,
    });
    session.close();
    const outcome = outcomeOf(failure);
    await transact(async ({ tx, audit }) => {
      const mail = { id, template: "test", toAddress: email, toName: "", values: {}, attempts: 1 };
      await tx.mail.createMany({ data: { ...mail, ...outcome } });
      if (!failure) await MAIL_OUTBOX.resume(tx);
      audit("mailServer.tested", { after: { to: email, outcome: outcome.error ?? "Sent" } });
    });
    if (outcome.error) throw conflict("MAIL_NOT_SENT", outcome.error);
    return { id, to: email };
  },
});
