import type { SmsLanguage } from "@/generated/prisma/client";
import { toNaira } from "@/lib/lending/money";
import { command, found, query, type Context } from "@/lib/platform/operations";
import { wordedIn } from "./put-into-words";
import { inLanguageSchema, smsTemplateKeySchema, smsTemplateSchema } from "./schemas";
import { showRewording } from "./silencing";
import { compose, exampleOf } from "./wording/compose";
import { sizeOf } from "./wording/segments";
import { ENGLISH_ID, TEMPLATE_KEYS, TEMPLATES, type TemplateKey } from "./wording/templates";

export interface SmsTemplateView {
  id: TemplateKey;
  name: string;
  /** Its own in this language, or else the English one. */
  body: string;
  isEdited: boolean;
  /** A whole message that uses it, with example values. */
  preview: string;
  segments: number;
  /** Null until a provider is set, with its price. */
  cost: string | null;
}

async function readTemplates(
  { tx, company, today }: Context,
  languageId: string,
): Promise<SmsTemplateView[]> {
  const languages = await tx.smsLanguage.findMany();
  found(
    languages.find(({ id }) => id === languageId),
    "language",
  );
  const gateway = await tx.smsGateway.findFirst();
  const own = wordedIn(languages, languageId);
  const worded = { ...wordedIn(languages, ENGLISH_ID), ...own };
  return TEMPLATE_KEYS.map((key) => {
    const preview = compose(exampleOf(key, today), company, worded);
    const { segments } = sizeOf(preview);
    const cost = gateway && toNaira(gateway.segmentPriceKobo * BigInt(segments));
    const { name, body } = TEMPLATES[key];
    return { id: key, name, body: worded[key] ?? body, isEdited: key in own, preview, segments, cost };
  });
}

/** With no body, the template goes back to what it was at first. */
async function reword(
  context: Context,
  { languageId, key, body }: { languageId: string; key: TemplateKey; body?: string },
): Promise<SmsTemplateView> {
  const { tx, audit } = context;
  const read = async (): Promise<SmsTemplateView> =>
    found(
      (await readTemplates(context, languageId)).find(({ id }) => id === key),
      "template",
    );
  const before = await read();
  const [language] = await tx.$queryRaw<SmsLanguage[]>`
    UPDATE "SmsLanguage" SET templates = (templates - ${key}::text) || ${JSON.stringify({ [key]: body })}::jsonb
    WHERE id = ${languageId}::uuid RETURNING *`;
  const after = await read();
  if (body && body !== before.body) await showRewording(context, key, body);
  audit(body ? "smsTemplate.updated" : "smsTemplate.reset", {
    record: { id: key, label: `${after.name} (${language?.name})` },
    before: { body: before.body },
    after: { body: after.body },
  });
  return after;
}

export const listSmsTemplates = query({
  route: "GET /sms-templates",
  summary: "List a language's SMS templates, each with a preview, its segments and its cost",
  permission: "settings.manage",
  input: inLanguageSchema,
  run: async (context, { languageId }) => ({
    items: await readTemplates(context, languageId),
    nextCursor: null,
  }),
});

export const updateSmsTemplate = command({
  route: "PUT /sms-templates/:key",
  summary: "Reword an SMS template in one language",
  permission: "settings.manage",
  input: smsTemplateSchema,
  run: reword,
});

export const resetSmsTemplate = command({
  route: "POST /sms-templates/:key/reset",
  summary: "Put an SMS template back to its first wording",
  permission: "settings.manage",
  input: smsTemplateKeySchema,
  run: reword,
});
