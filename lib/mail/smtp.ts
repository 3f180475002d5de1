import { unseal } from "@/lib/auth/seal";
import type { Company, MailServer } from "@/lib/db/generated/client";
import type { Recipient } from "./queue";
import type { Wording } from "./templates";

export const PASSWORD_SEAL = "mail.password";

/** A server that answers a byte at a time trips no other timeout. */
export const SEND_DEADLINE_MS = 60_000;

export interface Message extends Wording {
  /** Goes into the Message-ID, so that a mailbox can tell a repeat. */
  id: string;
  to: Recipient;
}

export interface SendFailure {
  message: string;
  /** The server refused this message for good, so trying again is pointless. */
  isFinal: boolean;
}

interface SmtpError extends Error {
  code?: string;
  responseCode?: number;
}

function explain({ host, port }: MailServer, error: SmtpError): SendFailure {
  const where = `${host}:${port}`;
  const isRefusal = error.code === "EENVELOPE" || error.code === "EMESSAGE";
  let what = `Could not reach the mail server at ${where}`;
  if (isRefusal) what = "The mail server refused the message";
  else if (error.code === "EAUTH") what = "The mail server refused the user name or password";
  else if (error.code === "ETLS" || /certificate|SSL routines/i.test(error.message))
    what = `Could not make a secure connection to ${where}`;
  const said = error.message.replace(/[\p{Cc}\s]+/gu, " ").trim();
  return { message: `${what} (${said})`, isFinal: isRefusal && (error.responseCode ?? 500) >= 500 };
}

/** Hands one plain-text message to the server. Null when the server took it. */
export async function sendBySmtp(
  server: MailServer,
  company: Pick<Company, "name" | "email">,
  { id, to, subject, body }: Message,
): Promise<SendFailure | null> {
  const pass = server.sealedPassword ? unseal(PASSWORD_SEAL, server.sealedPassword) : "";
  if (pass === null) {
    const message = "The mail server's password was saved under another secret. Enter it again.";
    return { message, isFinal: false };
  }
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    host: server.host,
    port: server.port,
    secure: server.security === "TLS",
    requireTLS: server.security === "STARTTLS",
    ignoreTLS: server.security === "NONE",
    auth: server.username ? { user: server.username, pass } : undefined,
    dnsTimeout: 5000,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 20_000,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await Promise.race([
      transport.sendMail({
        messageId: `<${id}@${server.fromAddress.split("@")[1]}>`,
        from: { name: company.name, address: server.fromAddress },
        replyTo: company.email ?? undefined,
        to: { name: to.name, address: to.email },
        headers: { "Auto-Submitted": "auto-generated" },
        subject,
        text: body,
      }),
      new Promise((_, reject) => {
        timer = setTimeout(() => reject(new Error("It took more than a minute")), SEND_DEADLINE_MS);
      }),
    ]);
    return null;
  } catch (error) {
    return explain(server, error as SmtpError);
  } finally {
    clearTimeout(timer);
    transport.close();
  }
}
