// Every kind of thing that staff send from the field: how to fill it in, and how to count it on the server.
import { randomUUID } from "node:crypto";
import type { Locator, Page } from "@playwright/test";
import { expect } from "./fixtures";
import { button, choosePhoto, newMeeting, newUnion } from "./meetings";
import type { Office, Person } from "./staff";

interface Send {
  who: Person;
  path: string;
  /** Fills it in, and returns the button that sends it. */
  fill: (page: Page) => Promise<Locator>;
  /** How many times the server has recorded it. */
  count: () => Promise<number>;
}

/** Sets one up. What waits in the queue names the `route` that it goes to, and any other form its `success`. */
type Kind<More> = (office: Office) => Promise<Send & More>;

export async function fillMember(page: Page) {
  await page.getByLabel("First name").fill("Lost");
  await page.getByLabel("Last name").fill("Replyson");
  await choosePhoto(page);
  await expect(button(page, "Retake")).toBeVisible();
  return button(page, "Register member");
}

const sheet: Kind<{ route: string }> = async (office) => {
  const meeting = await newMeeting(office, 1);
  return {
    who: meeting.officer,
    path: `/sheets/${meeting.id}`,
    route: "**/collections",
    async fill(page) {
      await button(page, "Everyone paid").tap();
      await button(page, "Review").tap();
      return button(page, "Record ₦2,000.00");
    },
    count: async () => (await meeting.repayments()).length,
  };
};

const member: Kind<{ route: string }> = async (office) => {
  const { officer, list } = await newUnion(office, 0);
  const count = async () => (await list("/members")).length;
  return { who: officer, path: "/members/new", route: "**/v1/members", fill: fillMember, count };
};

const photo: Kind<{ route: string }> = async (office) => {
  const { officer, list } = await newUnion(office, 0);
  async function count() {
    const statuses = (await list("/members")).map(({ id }) => officer.status(`/members/${id}/photo`));
    return (await Promise.all(statuses)).filter((status) => status === 200).length;
  }
  return { who: officer, path: "/members/new", route: "**/photo", fill: fillMember, count };
};

const application: Kind<{ route: string }> = async (office) => {
  const { officer, members, type, list } = await newUnion(office, 1);
  return {
    who: officer,
    path: `/loans/new?memberId=${members[0].id}`,
    route: "**/v1/loans",
    async fill(page) {
      await page.getByLabel("Loan type").selectOption(type.id);
      await page.getByLabel("Amount", { exact: true }).fill("9,000");
      await page.getByLabel("Instalments", { exact: true }).fill("9");
      return button(page, "Submit for approval");
    },
    count: async () => (await list("/loans")).length,
  };
};

const note: Kind<{ route: string }> = async (office) => {
  const { officer, loanIds } = await newMeeting(office, 1);
  // A loan that is not late offers notes only once it has one.
  const notes = `/loans/${loanIds[0]}/follow-ups`;
  await officer.post(notes, { id: randomUUID(), note: "Her stall was shut" });
  return {
    who: officer,
    path: `/loans/${loanIds[0]}`,
    route: "**/follow-ups",
    async fill(page) {
      await button(page, "Add note").tap();
      await page.getByLabel("What was said").fill("Away at a funeral");
      return button(page, "Save note");
    },
    count: async () => (await officer.get(notes)).items.length - 1,
  };
};

export const QUEUED = {
  "a sheet": sheet,
  "a new member": member,
  "a new member's photo": photo,
  "a loan application": application,
  "a follow-up note": note,
};

export const ONLINE: Record<string, Kind<{ success: string }>> = {
  async "a repayment"(office) {
    const { officer, loanIds, repayments } = await newMeeting(office, 1);
    return {
      who: officer,
      path: `/loans/${loanIds[0]}`,
      success: "₦2,000.00 is recorded",
      async fill(page) {
        await button(page, "Record repayment").tap();
        return button(page, "Record ₦2,000.00");
      },
      count: async () => (await repayments()).length,
    };
  },

  async "a deposit"(office) {
    const { officer, members } = await newUnion(office, 1);
    return {
      who: officer,
      path: `/members/${members[0].id}/savings`,
      success: "₦700.00 is recorded",
      async fill(page) {
        await button(page, "Deposit").tap();
        await page.getByLabel("Amount received").fill("700");
        return button(page, "Record deposit");
      },
      count: async () => (await officer.get(`/members/${members[0].id}/savings`)).balance / 700,
    };
  },

  async "a union's list of applications"(office) {
    const { id, officer, collect, list } = await newMeeting(office, 2);
    await collect("20000");
    return {
      who: officer,
      path: `/unions/${id}/next-loans`,
      success: "2 loans are awaiting approval.",
      fill: async (page) => button(page, "Submit 2 loans, ₦40,000.00"),
      count: async () => (await list("/loans?status=DRAFT,PENDING_APPROVAL")).length / 2,
    };
  },

  async "a union's payout"(office) {
    const { id, approveLoans } = await newUnion(office, 2);
    const loanIds = await approveLoans();
    const owed = async (loanId: string) => Number((await office.admin.get(`/loans/${loanId}`)).outstanding);
    return {
      who: office.supervisor,
      path: `/unions/${id}/pay-out`,
      success: "₦40,000.00 is paid out.",
      async fill(page) {
        await button(page, "Pay out 2 loans").tap();
        return button(page, "Pay out ₦40,000.00");
      },
      count: async () => ((await owed(loanIds[0]!)) + (await owed(loanIds[1]!))) / 40_000,
    };
  },
};
