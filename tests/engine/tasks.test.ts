// Counting, listing, optimising and quantifiers, as `auto` answers them through the package.

import { SatlabError, allocateRegisters, checkProof, convert, solve } from "satlab";
import { expect, test } from "vitest";
import { ENDLESS, dimacs, randomClauses, satisfies } from "../support/instances.ts";

const HARD_MAXSAT = randomClauses(120, 1500, 1);
const SMALL_UNSAT = dimacs(60, randomClauses(60, 400, 2));

test.each([
  ["count", "p cnf 4 2\n1 -4 0 2 4 0\n%\n0\n", { count: "8" }],
  ["count", "p cnf 3 2\n3 0\n-1 -2", { count: "3" }],
  ["count", "p cnf 3 1\n1 0\n2 3 0", { count: "3" }],
  ["count", "c p cnf 7 7\np cnf 2 2 \n1 0\n0\n", { status: "unsat", count: "0" }],
  ["count", "p cnf 200 1\n-7 9 0", { count: String(3n << 198n) }],
  ["count", "p cnf 90 1\nc ind 1 2 90 0\n1 2 3 0", { count: "8" }],
  ["count", "(p | !p) & (a -> b -> c)", { count: "14" }],
  ["count", "h 1 2 0\n5 -1 0", { count: "3", notices: [expect.stringContaining("soft")] }],
  ["maxsat", "h 1 2 0\n3 -1 0\n5 -2 0", { cost: "3", model: { 1: true, 2: false } }],
  ["maxsat", "p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n5 -2 0", { cost: "3" }],
  ["maxsat", "18014398509481985 -1 0\n18014398509481987 1 0", { cost: "18014398509481985" }],
  ["maxsat", "h 1 0\nh -1 0\n2 1 0", { status: "unsat" }],
  ["maxsat", "soft 2: exactly(2, a, b, c); soft 5: !atleast(1, a, b)", { cost: "2" }],
  ["qbf", "p cnf 2 2\na 1 0\n1 -2 0\n-1 2 0", { status: "false" }],
  ["qbf", "p cnf 2 2\na 1 0\ne 2 0\n1 -2 0\n-1 2 0", { status: "true" }],
  [
    "qbf",
    "p cnf 3 2\ne 3 0\na 1 0\ne 2 0\n3 1 2 0\n3 -2 0",
    { status: "true", model: { 3: true } },
  ],
  [
    "qbf",
    "forall x y. exists z. (x -> z) & (z -> y)",
    { status: "false", model: { x: true, y: false } },
  ],
  ["qbf", "#QCIR-G14\noutput(-g)\ng = forall(x; h)\nh = or(x, e)\ne = or()", { status: "true" }],
  ["backbone", `p cnf 500 2\n1 0\n-1 -500 0`, { backbone: { 1: true, 500: false } }],
])("%s of %j", async (task, text, expected) => {
  expect(await solve(text, { task })).toMatchObject(expected);
});

test("an optimum says which constraints it breaks, and where they stand", async () => {
  const { broken } = await solve("% 😀\na; soft 1: !a\nsoft 2: a\nsoft 3: a & !a");
  expect(broken).toEqual([
    { index: 1, line: 2, column: 4, from: 8, to: 18 },
    { index: 3, line: 4, column: 1, from: 29, to: 43 },
  ]);
});

test("a stopped optimisation gives its bounds as it goes, and its best model", async () => {
  const [stopper, bounds] = [new AbortController(), []];
  const onProgress = ({ cost, lowerBound }) =>
    cost &&
    bounds.push([Number(lowerBound), Number(cost)]) >= 3 &&
    Number(lowerBound) > 0 &&
    stopper.abort();
  const result = await solve(dimacs(120, HARD_MAXSAT), {
    task: "maxsat",
    signal: stopper.signal,
    onProgress,
  });
  expect(result).toMatchObject({ status: "unknown", reason: "stopped", method: "cores" });
  const broken = HARD_MAXSAT.filter((clause) => !satisfies([clause], result.model));
  expect([result.cost, result.broken.length]).toEqual([String(broken.length), broken.length]);
  for (const [lower, upper] of bounds)
    expect(lower < broken.length && broken.length <= upper).toBe(true);
  expect(Number(result.lowerBound)).toBeGreaterThan(0);
});

test.each(["count", "enumerate", "backbone", "qbf"])(
  "%s that runs out of time guesses nothing",
  async (task) => {
    expect(await solve(ENDLESS, { task, timeout: 0.2 })).toEqual({
      ...{ task, method: expect.any(String), status: "unknown", reason: "timeout" },
      ...{ notices: [], suggestions: [], stats: expect.any(Object) },
    });
  },
);

test("models stream in order, past the default limit, until the caller has enough", async () => {
  const stopper = new AbortController();
  let seen = 0;
  const onModel = (model) => {
    if (seen % 1000 === 0)
      expect(parseInt(Object.values(model).map(Number).join(""), 2)).toBe(seen);
    if (++seen === 70_000) stopper.abort();
  };
  const result = await solve("p cnf 40 0", {
    task: "enumerate",
    limit: Infinity,
    onModel,
    signal: stopper.signal,
  });
  expect([result.reason, result.models, seen >= 70_000]).toEqual(["stopped", undefined, true]);
});

test("a list that comes in many pieces is whole", async () => {
  const { models, count } = await solve(
    `p cnf 200 0\n${Array.from({ length: 185 }, (_, i) => `${i + 1} 0`).join(" ")}`,
    { task: "enumerate" },
  );
  expect([
    models.length,
    count,
    new Set(models.map((model) => JSON.stringify(model))).size,
  ]).toEqual([32768, "32768", 32768]);
});

test("don't-cares are left out of a row, and count all the same", async () => {
  expect(await solve("a | b & c", { task: "enumerate", dontCares: true })).toMatchObject({
    models: [{ a: false, b: true, c: true }, { a: true }],
    count: "5",
  });
});

test("a conflict is made of the user's own lines", async () => {
  const { conflict } = await solve("a -> b\nc | d\nsoft: !c\na & e\n!b", { conflict: true });
  expect(conflict.map(({ line }) => line)).toEqual([1, 4, 5]);
});

test.each([
  [SMALL_UNSAT, {}, false],
  [SMALL_UNSAT, { task: "count" }, false],
  ["(a xor b) & (b xor c) & (a xor c)", { method: "brute" }, true],
  ["(a xor b) | (b xor c) | (a <-> c)", { task: "valid" }, true],
])(
  "a proof checks, against the input and against its clauses (%#)",
  async (text, options, hasClauses) => {
    const { proof } = await solve(text, { ...options, proof: true });
    expect(proof.clauses !== undefined).toBe(hasClauses);
    expect((await checkProof(text, proof.drat, options)).status).toBe("verified");
    expect((await checkProof(proof.clauses ?? text, Buffer.from(proof.drat))).status).toBe(
      "verified",
    );
  },
);

test("a damaged proof is rejected with its line, and a model has no proof", async () => {
  const { proof } = await solve(SMALL_UNSAT, { proof: true });
  expect(await checkProof(SMALL_UNSAT, `0\n${proof.drat}`)).toMatchObject({
    status: "rejected",
    flaw: "line 1 of the proof: the clause does not follow from those before it",
  });
  expect((await solve("a", { proof: true })).proof).toBeUndefined();
});

test("convert writes files that solve alike, and refuses to lose anything", async () => {
  for (const to of ["wcnf", "wcnf-old"])
    expect((await solve((await convert("a xor b; soft 3: a; soft 4: b", { to })).text)).cost).toBe(
      "3",
    );
  for (const to of ["qdimacs", "qcir"])
    expect(
      (await solve((await convert("forall a. a <-> (exists b. a & b)", { to })).text)).status,
    ).toBe("true");
  await expect(convert("soft: a", { to: "dimacs" })).rejects.toMatchObject({ kind: "unsupported" });
  await expect(convert("a", { to: "xml" })).rejects.toThrow('no target "xml"; choose from');
  await expect(convert("a")).rejects.toThrow(SatlabError);
});

test("registers are allocated, or found to be too few", async () => {
  const { status, code, cost, formula } = await allocateRegisters("a = b*c + d*e", {
    registers: 2,
  });
  expect([status, cost, code.length]).toEqual(["optimal", "1050", 10]);
  expect((await solve(formula)).cost).toBe(cost);
  expect((await allocateRegisters("a = b*c", { registers: 1 })).status).toBe("unsat");
  await expect(allocateRegisters("a = b *", { registers: 2 })).rejects.toMatchObject({
    kind: "syntax",
    place: { line: 1 },
  });
});

test.each([{ limit: 0 }, { limit: 1.5 }, { dontCares: "yes" }, { proof: "out.drat" }])(
  "%o is bad usage",
  async (options) => {
    await expect(solve("a", options)).rejects.toMatchObject({ kind: "usage" });
  },
);
