import { expect, test } from "vitest";
import { PRESETS, crossingOf, instancesOf, sharesOf } from "../../www/src/engine/dna/sweep.ts";

test("the thesis preset has 70 ratios of 30 different instances", () => {
  const names = instancesOf(undefined, PRESETS.thesis).map(({ name }) => name);
  expect(new Set(names).size).toBe(2100);
  const clauses = new Set(names.map((name) => Number(/--vars 20 --clauses (\d+)/.exec(name)[1])));
  expect([...clauses]).toEqual(Array.from({ length: 70 }, (_, index) => 4 * (index + 1)));
});

test("the share counts each decided instance once, and the crossing is interpolated", () => {
  const instance = (constraints, ...statuses) => {
    const shared = { instance: {}, summary: { variables: 10, constraints } };
    return statuses.map((status) => ({ ...shared, status }));
  };
  const rows = [
    instance(50, "unsat", "limit"),
    instance(40, "sat", "sat", "sat"),
    instance(40, "limit"),
    instance(50, "sat"),
    instance(50, "unsat"),
    instance(50, "unsat"),
  ];
  const shares = sharesOf(rows.flat());
  expect(shares).toEqual([
    { ratio: 4, decided: 1, satisfiable: 1 },
    { ratio: 5, decided: 4, satisfiable: 1 },
  ]);
  expect(crossingOf(shares)).toBeCloseTo(4 + 2 / 3);
  expect([crossingOf(shares.slice(0, 1)), crossingOf(shares.slice(1))]).toEqual([
    undefined,
    undefined,
  ]);
});
