import * as z from "zod";
import { addDays } from "@/lib/lending/days";
import { publicUrl } from "@/lib/platform/config/environment";
import { changes, command, query, type Context } from "@/lib/platform/operations";
import { showLoosened } from "@/lib/platform/safeguards/loosened";
import { templateKeySchema, templateSchema } from "./schemas";
import {
  isAccountTemplate,
  render,
  TEMPLATE_KEYS,
  TEMPLATES,
  type Placeholder,
  type TemplateKey,
  type Values,
  type Wording,
} from "./templates";

/** Rewording one of these could hide what it warns of, as rewording a password's link could send it elsewhere. */
const WARNING_TEMPLATES: TemplateKey[] = ["newSigns", "signInChanged", "monthClosed", "monthReopened"];

export interface TemplateView extends Wording {
  id: TemplateKey;
  name: string;
  goesTo: string;
  isEdited: boolean;
  /** Each placeholder that it may use, with an example of its value. */
  placeholders: Values;
  preview: Wording;
}

function examples({ actor, company, format, today }: Context): Record<Placeholder, string> {
  const { money, day } = format;
  return {
    company: company.name,
    name: "[the reader's name]",
    link: `${publicUrl()}/…`,
    borrower: "[the borrower's name]",
    loanNumber: "LN00000042",
    amount: money("12500.00"),
    by: actor.name,
    reason: "The amount is too high for a first loan.",
    date: day(today),
    dueDate: day(addDays(today, 7)),
    change: "password",
    count: "1 new sign",
    signs: `- ${actor.name}, ${money("60000.00")}: No statement shows this money.`,
    receiptNumber: "RC00000317",
    month: format.month(today),
    seal: "9f2c41d7".repeat(8),
    balance: money("37500.00"),
  };
}

function toView(context: Context, key: TemplateKey, edited?: Wording | null): TemplateView {
  const { name, goesTo, placeholders } = TEMPLATES[key];
  const { subject, body } = edited ?? TEMPLATES[key];
  const values = examples(context);
  return {
    id: key,
    name,
    goesTo,
    subject,
    body,
    isEdited: Boolean(edited),
    placeholders: Object.fromEntries(placeholders.map((placeholder) => [placeholder, values[placeholder]])),
    preview: render({ subject, body }, values),
  };
}

async function readTemplate(context: Context, key: TemplateKey): Promise<TemplateView> {
  return toView(context, key, await context.tx.emailTemplate.findUnique({ where: { key } }));
}

function auditChange({ audit }: Context, action: string, before: TemplateView, after: TemplateView): void {
  const wordingOf = ({ subject, body }: Wording): Wording => ({ subject, body });
  audit(action, {
    record: { id: after.id, label: after.name },
    ...changes(wordingOf(before), wordingOf(after)),
  });
}

export const listEmailTemplates = query({
  route: "GET /email-templates",
  summary: "List the email templates",
  permission: "settings.manage",
  input: z.object({}),
  async run(context) {
    const edited = new Map((await context.tx.emailTemplate.findMany()).map((row) => [row.key, row]));
    return { items: TEMPLATE_KEYS.map((key) => toView(context, key, edited.get(key))), nextCursor: null };
  },
});

export const getEmailTemplate = query({
  route: "GET /email-templates/:key",
  summary: "Read an email template, with a preview",
  permission: "settings.manage",
  input: templateKeySchema,
  run: (context, { key }) => readTemplate(context, key),
});

export const updateEmailTemplate = command({
  route: "PUT /email-templates/:key",
  summary: "Reword an email template",
  permission: "settings.manage",
  input: templateSchema,
  async run(context, template) {
    const { key } = template;
    const before = await readTemplate(context, key);
    await context.tx.emailTemplate.upsert({ where: { key }, create: template, update: template });
    const after = toView(context, key, template);
    auditChange(context, "emailTemplate.updated", before, after);
    const isReworded = before.subject !== after.subject || before.body !== after.body;
    if (isReworded && (isAccountTemplate(key) || WARNING_TEMPLATES.includes(key)))
      await showLoosened(context, `rewords the email “${after.name}”`);
    return after;
  },
});

export const resetEmailTemplate = command({
  route: "POST /email-templates/:key/reset",
  summary: "Put an email template back to its first wording",
  permission: "settings.manage",
  input: templateKeySchema,
  async run(context, { key }) {
    const before = await readTemplate(context, key);
    const after = toView(context, key);
    await context.tx.emailTemplate.deleteMany({ where: { key } });
    auditChange(context, "emailTemplate.reset", before, after);
    return after;
  },
});
