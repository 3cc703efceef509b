// The DNA methods on one file, in the shipped wasm and in a build of the same source without SIMD.

import { readFileSync } from "node:fs";
import { Command } from "commander";
import * as shipped from "satlab";
import { dimacs, randomClauses } from "../support/instances.ts";
import { median, repeat, rounded } from "../support/measure.ts";
import { buildPlain } from "../support/plain-build.ts";

const [file] = new Command("npm run bench:dna --")
  .argument("[file]", "default: random 3-CNF, n = 20")
  .parse().args;

const plain = await buildPlain();

const random = (variables) =>
  dimacs(variables, randomClauses(variables, Math.round(4.26 * variables)));
const text = file ? readFileSync(file, "utf8") : random(20);
const rows = [];
for (const [method, name, input, times] of [
  ["ogihara-ray", file ?? "n = 20", text, 101],
  ["lipton", file ?? "n = 20", text, 101],
  ["distribution", file ?? "n = 20", text, 11],
  ["lipton", "random, n = 40", random(40), 3],
  ["lipton", "random, n = 50", random(50), 1],
  ["ogihara-ray", "random, n = 50", random(50), 3],
]) {
  const { status } = await shipped.solve(input);
  // In turns, so that both meet the same noise.
  const pairs = await repeat(times, async () => [
    await shipped.solve(input, { method }),
    await plain.solve(input, { method }),
  ]);
  if (pairs.flat().some((result) => result.status !== status))
    throw new Error(`${method} did not say ${status}`);
  const [simd, without] = [0, 1].map((build) =>
    median(pairs.map((pair) => 1000 * pair[build].stats.seconds)),
  );
  const { peakStrands, seconds } = pairs[0][0].stats;
  rows.push({
    method,
    input: name,
    peakStrands,
    "first ms": rounded(1000 * seconds),
    "SIMD ms": rounded(simd, 2),
    "64-bit ms": rounded(without, 2),
    "gain ×": rounded(without / simd, 2),
  });
}
console.table(rows);
