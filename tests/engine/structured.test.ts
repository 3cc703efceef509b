// Problems on which resolution is exponential, or which only their gates give away.

import { checkProof, solve } from "satlab";
import { expect, test } from "vitest";
import { pigeonhole } from "../support/instances.ts";
import {
  cliqueColouring,
  multiplierMiter,
  parityChains,
  relativisedPigeons,
  shuffled,
} from "../support/structured.ts";

const range = (count) => Array.from({ length: count }, (_, index) => index);
const seats = (pigeons, holes) => pigeons.flatMap((p) => holes.map((h) => `s${p}_${h}`)).join(", ");
const inWords = (word, count) =>
  [
    ...range(count).map((pigeon) => `${word}(1, ${seats([pigeon], range(count - 1))})`),
    ...range(count - 1).map((hole) => `atmost(1, ${seats(range(count), [hole])})`),
  ].join("\n");
const CROWDED_NUMBERS = `var x[1..25] in 1..30
distinct(x[i] for i in 1..25)
for i in 1..20: x[i] < 20`;
const sum = (order) => order.map((index) => `x${index}`).join(" xor ");
const SAME_SUMS = `(${sum(range(101))}) <-> (${sum(range(101).map((index) => (37 * index) % 101))})`;

test.each([
  ["a miter", shuffled(multiplierMiter(14), 1), undefined],
  ["11 pigeons", shuffled(pigeonhole(10), 2), "pigeonhole"],
  ["30 pigeons", shuffled(pigeonhole(29), 3), "pigeonhole"],
  ["pigeons with atleast", inWords("atleast", 20), "pigeonhole"],
  ["pigeons with exactly", inWords("exactly", 20), "pigeonhole"],
  ["distinct numbers", CROWDED_NUMBERS, "pigeonhole"],
  ["parity over 300", shuffled(parityChains(300), 4), "parity"],
  ["parity over 2,000", shuffled(parityChains(2000), 5), "parity"],
  ["parity in a formula", `!(${SAME_SUMS})`, "parity"],
])("%s: refuted with little search", async (_, text, kind) => {
  const { status, certificate, stats } = await solve(text, { workers: 1, timeout: 30 });
  expect([status, certificate?.kind]).toEqual(["unsat", kind]);
  expect(stats.conflicts).toBeLessThan(30_000);
});

test.each([
  ["valid", SAME_SUMS, { status: "valid" }],
  ["count", pigeonhole(20), { count: "0" }],
  ["enumerate", pigeonhole(20), { count: "0" }],
  ["backbone", pigeonhole(20), { status: "unsat" }],
  ["maxsat", `${inWords("atleast", 20)}\nsoft 1: s0_0`, { status: "unsat" }],
])("%s takes these arguments too", async (task, text, expected) => {
  expect(await solve(text, { task, timeout: 30 })).toMatchObject({
    ...expected,
    certificate: { sentence: expect.stringContaining("closed the case") },
  });
});

test("learningOnly shows clause learning blow up", async () => {
  const conflicts = async (holes) => {
    const result = await solve(pigeonhole(holes), { learningOnly: true, workers: 1 });
    expect([result.status, result.certificate]).toEqual(["unsat", undefined]);
    return result.stats.conflicts;
  };
  expect(await conflicts(8)).toBeGreaterThan(10 * (await conflicts(6)));
});

test.each([
  ["merged gates", shuffled(multiplierMiter(10), 1)],
  ["pigeons", pigeonhole(8)],
])("a DRAT proof is still to be had for %s", async (_, text) => {
  const { proof } = await solve(text, { proof: true, timeout: 30 });
  expect((await checkProof(text, proof.drat)).status).toBe("verified");
});

test.each([
  ["clique colouring", cliqueColouring(12, 9, 8), "unsat"],
  ["relativised pigeons", relativisedPigeons(20, 21, 19), "unsat"],
  ["clique colouring with enough colours", cliqueColouring(12, 9, 9), "sat"],
])("shuffled %s is settled, alone and in races", async (_, text, status) => {
  for (const workers of [1, 2, 4, 16]) {
    const result = await solve(shuffled(text, workers), { workers });
    expect([result.status, "symmetry" in result]).toEqual([status, status === "unsat"]);
  }
});

test.each([{ learningOnly: true }, { method: "cofactor" }])(
  "sixteen workers refute pigeons with no warning from Node: %o",
  async (options) => {
    const warnings = [];
    const note = (warning) => warnings.push(warning.name);
    process.on("warning", note);
    const { status } = await solve(pigeonhole(9), { ...options, workers: 16, timeout: 60 });
    process.off("warning", note);
    expect([status, warnings]).toEqual(["unsat", []]);
  },
);

test("factoring shortens a proof, which the checker still accepts", async () => {
  const text = shuffled(pigeonhole(8), 1);
  const plain = await solve(text, { learningOnly: true, workers: 1 });
  const { stats, proof } = await solve(text, { proof: true });
  expect(stats.conflicts).toBeLessThan(plain.stats.conflicts);
  expect((await checkProof(text, proof.drat)).status).toBe("verified");
});

test("symmetry serves validity too", async () => {
  const clauses = cliqueColouring(12, 9, 8).trim().split("\n").slice(1);
  const formula = clauses.map(
    (it) =>
      `(${it.slice(0, -2).replace(/\d+/g, "x$&").replaceAll(" ", " | ").replaceAll("-", "!")})`,
  );
  const asked = await solve(`!(${formula.join(" & ")})`, { task: "valid" });
  expect(asked).toMatchObject({
    status: "valid",
    symmetry: { sentence: expect.stringContaining("without loss of generality") },
  });
});

test.each([1, 2])(
  "symmetry serves a model with interchangeable values, on %i workers",
  async (workers) => {
    // Mycielski's graphs have no triangle, and each needs one colour more than the last.
    let [size, edges] = [2, [[1, 2]]];
    for (let step = 0; step < 4; step++, size = 2 * size + 1) {
      const copies = edges.flatMap(([a, b]) => [
        [a, b + size],
        [b, a + size],
      ]);
      edges = [...edges, ...copies, ...range(size).map((it) => [size + it + 1, 2 * size + 1])];
    }
    const lines = [`var c[1..${size}] in 1..5`, ...edges.map(([a, b]) => `c[${a}] != c[${b}]`)];
    expect(await solve(lines.join("\n"), { workers })).toHaveProperty("symmetry.sentence");
  },
);
