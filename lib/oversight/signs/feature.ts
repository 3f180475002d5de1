import { exportOf } from "@/lib/platform/features/export-layout";
import type { Feature } from "@/lib/platform/features/feature";
import { oneAtATime } from "@/lib/platform/jobs/runner";
import { mailSignsDaily } from "./daily-mail";
import { listSigns } from "./queries";
import { SIGN_TRAY } from "./tray";

export { listSigns, lookIntoSign } from "./queries";

export default {
  navigation: { section: "Reports", label: "Signs", href: "/reports/signs", order: 30 },
  waiting: SIGN_TRAY,
  jobs: oneAtATime({ name: "signs", everyMs: 60 * 60 * 1000, run: mailSignsDaily }),
  audit: { actions: { "sign.lookedInto": "Looked into a sign" } },
  exports: exportOf(listSigns, {
    title: "Signs",
    columns: [
      ["When", "createdAt", "moment"],
      ["Kind", "title"],
      ["Who", "staffName"],
      ["Record", "label"],
      ["What", "what"],
      ["At stake", "amount", "money"],
      ["Looked into by", "notedByName"],
      ["Note", "note"],
    ],
  }),
} satisfies Feature;
