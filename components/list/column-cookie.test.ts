import { expect, test } from "vitest";
import { decodeChoices, encodeChoices } from "./column-cookie";

test("choices survive the cookie, and a spoilt cookie is no choice", () => {
  const choices = { "Late members": { "Due, with arrears": false, Phone: true } };
  expect(decodeChoices(encodeChoices({ ...choices, Loans: {} }))).toEqual(choices);
  for (const spoilt of [undefined, "%", "null", "[1]", '{"Loans":"x"}'])
    expect(decodeChoices(spoilt)).toEqual({});
});

test("when the cookie is full, the oldest list is forgotten", () => {
  const lists = Array.from({ length: 100 }, (_, index) => [`List ${index}`, { Officer: false }]);
  const value = encodeChoices(Object.fromEntries(lists));
  expect(value.length).toBeLessThanOrEqual(2000);
  expect(decodeChoices(value)).toHaveProperty("List 99");
  expect(decodeChoices(value)).not.toHaveProperty("List 0");
});
