import { expect, test } from "vitest";
import { planProcesses } from "./plan";

test.each([
  [{ cores: 1, gigabytes: 8 }, {}, 1],
  [{ cores: 2, gigabytes: 8 }, {}, 2],
  [{ cores: 4, gigabytes: 2 }, {}, 1],
  [{ cores: 32, gigabytes: 64 }, {}, 5],
  [{ cores: 32, gigabytes: 64 }, { POTTERS_CONNECTIONS: "68" }, 16],
  [{ cores: 8, gigabytes: 64 }, { POTTERS_CONNECTIONS: "6" }, 1],
  [{ cores: 1, gigabytes: 1 }, { POTTERS_PROCESSES: "3" }, 3],
])("%o with %o runs %i processes, within its connections", (machine, settings: any, processes) => {
  const plan = planProcesses(machine, settings);
  expect(plan.processes).toBe(processes);
  expect(plan.processes * plan.connectionsEach + plan.connectionsForJobs).toBeLessThanOrEqual(
    Number(settings.POTTERS_CONNECTIONS ?? 24),
  );
});

test("more processes than the connections allow are refused, with what they would need", () => {
  expect(() => planProcesses({ cores: 8, gigabytes: 64 }, { POTTERS_PROCESSES: "8" })).toThrow(
    "POTTERS_CONNECTIONS of at least 36, not 24",
  );
});
