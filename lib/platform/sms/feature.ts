import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { deliverSms } from "./deliver";
import { listSms, SMS_LAYOUT } from "./list-sms";
import { messagesSilenced } from "./silencing";
import { tidySms } from "./tidy";

export { listSmsTemplates, resetSmsTemplate, updateSmsTemplate } from "./edit-templates";
export { addSmsLanguage, listSmsLanguages, removeSmsLanguage } from "./languages";
export { listSms } from "./list-sms";
export { takeSmsReport } from "./reports";
export { retryAllSms, retrySms } from "./retry";
export { getSmsSettings, removeSmsProvider, setSmsOptions, setSmsProvider } from "./settings";
export { getSmsBalance, sendTestSms } from "./try-provider";

export default {
  navigation: [
    { section: "Settings", group: "SMS", label: "Messages", href: "/settings/sms", order: 500 },
    { section: "Settings", group: "SMS", label: "Set-up", href: "/settings/sms/provider", order: 510 },
    { section: "Settings", group: "SMS", label: "Wording", href: "/settings/sms/templates", order: 520 },
  ],
  safeguards: messagesSilenced,
  jobs: [
    { name: "sms", everyMs: 2000, run: deliverSms },
    { name: "sms-tidy", everyMs: 600_000, run: tidySms },
  ],
  audit: {
    nouns: {
      sms: "a text message",
      smsProvider: "the SMS provider",
      smsOptions: "the SMS options",
      smsTemplate: "an SMS template",
      smsLanguage: "an SMS language",
    },
    actions: { "sms.allRetried": "Queued unsent text messages again" },
    fields: { baseUrl: "Address", senderId: "Sender ID" },
  },
  exports: exportOf(listSms, SMS_LAYOUT),
} satisfies Feature;
