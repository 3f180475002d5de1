// An auditor reads every business record, and changes nothing but their own profile. The access walk proves each
// expectation against the app, so a new operation or page fails here until it is opened, or listed with a reason.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import type { Operation } from "@/lib/platform/operations/define";
import { mayOpen } from "@/lib/policy/gates";
import { OPERATIONS } from "@/lib/server/registry";
import { expectations } from "./walk";

const CLOSED = {
  "It holds passwords, keys or everyone's private papers.": {
    reads: ["listBackups", "getBackup", "downloadBackup", "getBackupSchedule", "getSignInSettings"],
    pages: ["/settings/backups", "/settings/security"],
  },
  "It is how the app is set up, and the audit log shows each change.": {
    reads: [
      "getCompany",
      "getMaintenance",
      "getMailServer",
      "listEmailTemplates",
      "getEmailTemplate",
      "getSmsSettings",
      "getSmsBalance",
      "listSmsTemplates",
    ],
    pages: [
      "/settings",
      "/settings/maintenance",
      "/settings/email/templates/:",
      "/leave/types",
      "/settings/sms/provider",
      "/settings/sms/templates",
      "/settings/sms/templates/:",
    ],
  },
  "It prepares a change, from records that can be read elsewhere.": {
    reads: [
      "listFreeCovers",
      "previewAssignment",
      "getNextLoans",
      "getMeetingMove",
      "getImportTemplate",
      "checkUndoImport",
    ],
    pages: ["/approvals", "/unions/:/next-loans"],
  },
  "It is for admins and the person's supervisor, and is no record of the business.": {
    reads: ["listStaffNotes"],
    pages: [],
  },
  "It is the caller's own day of collecting, and an auditor collects nothing.": {
    reads: ["getOwnSheets", "getOfficerDashboard"],
    pages: [],
  },
};

const operations = Object.entries(OPERATIONS) as [string, Operation][];
const isOpen = (name: string) => expectations[name]!.allowed.includes("auditor");
const isForStaff = ([, { permission }]: [string, Operation]) => permission !== "public";
const listed = (part: "reads" | "pages") => Object.values(CLOSED).flatMap((closed) => closed[part]);

test("every reading operation is open to an auditor, unless it is listed with a reason", () => {
  const closed = operations.filter(isForStaff).filter(([name, { writes }]) => !writes && !isOpen(name));
  expect(closed.map(([name]) => name).sort()).toEqual(listed("reads").sort());
});

test("so is every page but the forms that create and edit", () => {
  const pages = readdirSync("app/(app)", { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith("page.tsx"))
    .map((file) => `/${file.split(/[/\\]/).slice(0, -1).join("/")}`.replace(/\[.*?\]+/g, ":"));
  const closed = pages.filter((page) => !mayOpen({ role: "AUDITOR" }, page));
  const isForm = (page: string) => /\/(new|edit)$/.test(page);
  expect(closed.filter((page) => !isForm(page)).sort()).toEqual(listed("pages").sort());
  expect(closed.filter(isForm)).toEqual(pages.filter(isForm));
});

test("an auditor may write only to their own account", () => {
  const writes = operations.filter(isForStaff).filter(([name, { writes }]) => writes && isOpen(name));
  expect(
    writes
      .map(([, { route }]) => route)
      .filter((route) => !route.includes(" /me/"))
      .sort(),
  ).toEqual([
    "DELETE /tokens/current",
    "DELETE /users/:id/photo",
    "PATCH /users/:id",
    "POST /notices/read",
    "PUT /users/:id/photo",
  ]);
});
