import { randomUUID } from "node:crypto";
import type { LoanType, Prisma } from "@/generated/prisma/client";
import { addDays, toDate, weekdayOf, WEEKDAYS, type Day, type Weekday } from "@/lib/lending/days";
import { hashPassword } from "@/lib/people/sign-in/passwords";
import { DEMO_ACCOUNTS, DEMO_PASSWORD } from "@/lib/platform/config/demo-accounts";
import type { Tx } from "@/lib/platform/db/client";
import { insertRows } from "@/lib/platform/db/insert-rows";
import type { Role } from "@/lib/policy/roles";
import { nth, type Dice } from "./dice";
import { MARKETS, PEOPLES, STREETS, TRADES, UNION_NAMES } from "./names";

export interface DemoUnion {
  id: string;
  officerId: string;
  supervisorId: string;
  meetingDay: Weekday;
}

export interface DemoMember {
  id: string;
  union: DemoUnion;
}

const MEMBERS_A_UNION = 25;
const INSERT_BATCH = 1000;

type Name = Record<"firstName" | "lastName", string>;

function person(dice: Dice, isWoman = dice.chance(0.6)): Name {
  const people = nth(PEOPLES, dice.pick([0, 0, 0, 1, 1, 2, 3]));
  return { firstName: dice.pick(isWoman ? people.women : people.men), lastName: dice.pick(people.surnames) };
}

/** Namesakes in one union look like a double entry, so the second takes another of their people's surnames. */
function unlike(taken: Set<string>, unionId: string, { firstName, lastName: first }: Name): Name {
  const keyOf = (surname: string): string => `${unionId} ${firstName} ${surname}`;
  const others = PEOPLES.find(({ surnames }) => surnames.includes(first))?.surnames ?? [];
  const lastName = [first, ...others].find((surname) => !taken.has(keyOf(surname))) ?? first;
  taken.add(keyOf(lastName));
  return { firstName, lastName };
}

/** Distinct for each index, and scattered so that they do not look counted. */
function phoneFor(index: number): string {
  return `+234${nth(["803", "806", "703", "813", "905"], index)}${String((index * 7_654_321 + 1_234_567) % 1e7).padStart(7, "0")}`;
}

async function createStaff(
  tx: Tx,
  dice: Dice,
  officerCount: number,
): Promise<{ id: string; supervisorId: string }[]> {
  const passwordHash = await hashPassword(DEMO_PASSWORD);
  let hired = 0;
  const hire = async (role: Role, index: number, supervisorId?: string): Promise<string> => {
    const email = DEMO_ACCOUNTS[role].replace("@", index === 0 ? "@" : `${index + 1}@`);
    const data = {
      ...person(dice),
      email,
      role,
      supervisorId,
      workPhone: phoneFor(950_000 + hired),
      phone: phoneFor(900_000 + hired++),
      credential: { create: { passwordHash } },
    };
    return (await tx.user.create({ data })).id;
  };
  await hire("ADMIN", 0);
  await hire("AUDITOR", 0);
  const supervisorIds = [];
  for (let index = 0; index < Math.max(2, officerCount / 10); index += 1)
    supervisorIds.push(await hire("SUPERVISOR", index));
  const officers = [];
  for (let index = 0; index < officerCount; index += 1) {
    const supervisorId = nth(supervisorIds, index);
    officers.push({ id: await hire("CREDIT_OFFICER", index, supervisorId), supervisorId });
  }
  return officers;
}

function memberRow(
  dice: Dice,
  { id, union }: DemoMember,
  index: number,
  today: Day,
  taken: Set<string>,
): Prisma.MemberCreateManyInput {
  const isWoman = dice.chance(0.8);
  const name = unlike(taken, union.id, person(dice, isWoman));
  const [profession, business] = dice.pick(TRADES);
  return {
    id,
    unionId: union.id,
    officerId: union.officerId,
    createdById: union.officerId,
    ...name,
    phone: dice.chance(0.95) ? phoneFor(index) : null,
    gender: isWoman ? "FEMALE" : "MALE",
    maritalStatus: dice.pick(["MARRIED", "MARRIED", "MARRIED", "SINGLE", "WIDOWED"]),
    dateOfBirth: toDate(addDays(today, -dice.between(22 * 365, 60 * 365))),
    address: `${dice.between(1, 120)} ${dice.pick(STREETS)}`,
    city: "Ikeja",
    state: "Lagos",
    profession,
    business,
    bvn: dice.chance(0.7) ? String(22_000_000_000 + index * 1237) : null,
    nextOfKinName: `${person(dice).firstName} ${name.lastName}`,
    nextOfKinPhone: phoneFor(2_000_000 + index),
    isVerified: dice.chance(0.9),
    createdAt: toDate(addDays(today, -dice.between(400, 460))),
  };
}

/** Staff, unions and members. Each officer's first union meets today. */
export async function createPeople(
  tx: Tx,
  dice: Dice,
  memberCount: number,
  today: Day,
): Promise<DemoMember[]> {
  const unionCount = Math.max(6, Math.ceil(memberCount / MEMBERS_A_UNION));
  const officers = await createStaff(tx, dice, Math.max(6, Math.ceil(unionCount / 20)));

  const unions = Array.from({ length: unionCount }, (_, index): DemoUnion => {
    const { id: officerId, supervisorId } = nth(officers, index);
    const turn = Math.floor(index / officers.length);
    return {
      id: randomUUID(),
      officerId,
      supervisorId,
      meetingDay: turn === 0 ? weekdayOf(today) : nth(WEEKDAYS.slice(0, 5), index + turn),
    };
  });
  await tx.union.createMany({
    data: unions.map(({ id, officerId, meetingDay }, index) => {
      const round = Math.floor(index / (UNION_NAMES.length * MARKETS.length));
      const name = `${nth(UNION_NAMES, index)} ${nth(MARKETS, index)}${round > 0 ? ` ${round + 1}` : ""}`;
      return {
        id,
        name,
        location: `${nth(MARKETS, index)} Market, Lagos`,
        meetingDay,
        creditOfficerId: officerId,
      };
    }),
  });

  const members = Array.from({ length: memberCount }, (_, index) => ({
    id: randomUUID(),
    union: nth(unions, index),
  }));
  const taken = new Set<string>();
  for (let start = 0; start < memberCount; start += INSERT_BATCH) {
    const batch = members.slice(start, start + INSERT_BATCH);
    await insertRows(
      tx,
      "Member",
      batch.map((member, offset) => memberRow(dice, member, start + offset, today, taken)),
    );
  }
  return members;
}

export async function createLoanTypes(tx: Tx): Promise<Record<"weekly" | "monthly" | "daily", LoanType>> {
  const create = (data: Prisma.LoanTypeCreateInput): Promise<LoanType> => tx.loanType.create({ data });
  return {
    weekly: await create({
      name: "Weekly trader loan",
      description: "The usual loan: a flat fee, no interest, repaid at the union's meeting.",
      minAmountKobo: 10_000_00n,
      maxAmountKobo: 300_000_00n,
      minInstalments: 4,
      maxInstalments: 24,
      unit: "WEEK",
      instalmentMultipleKobo: 50_00n,
      feeKobo: 2_000_00n,
      penaltyPerDayKobo: 100_00n,
      penaltyGraceDays: 3,
      penaltyCapMicros: 10e6,
    }),
    monthly: await create({
      name: "Monthly growth loan",
      description: "For stock or equipment, with interest on the declining balance.",
      minAmountKobo: 100_000_00n,
      maxAmountKobo: 1_000_000_00n,
      minInstalments: 3,
      maxInstalments: 12,
      unit: "MONTH",
      method: "DECLINING_EQUAL_INSTALMENTS",
      annualRateMicros: 36e6,
      feeMicros: 1e6,
      penaltyPerDayKobo: 200_00n,
      penaltyCapMicros: 10e6,
    }),
    daily: await create({
      name: "Daily market loan",
      description: "Small and short, collected on each working day.",
      minAmountKobo: 5_000_00n,
      maxAmountKobo: 60_000_00n,
      minInstalments: 10,
      maxInstalments: 60,
      unit: "DAY",
      annualRateMicros: 48e6,
      instalmentMultipleKobo: 50_00n,
      feeKobo: 500_00n,
      skipNonWorkingDays: true,
    }),
  };
}
