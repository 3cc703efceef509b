// Two workers against one, and the bit-sliced kernel against plainer ones.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { solve } from "satlab";
import { dimacs, randomClauses } from "../support/instances.ts";
import { median, repeat, rounded } from "../support/measure.ts";
import { PLAIN, buildPlain } from "../support/plain-build.ts";

const [file] = new Command("npm run bench:parallel --")
  .argument("[file]", "for cofactor; default: random 3-CNF, n = 250")
  .parse().args;
const plain = await buildPlain();
const random = (variables, clauses) => dimacs(variables, randomClauses(variables, clauses));

/** The median seconds of each contender, run in turns so that all meet the same noise. */
async function compare(times, contenders) {
  const rounds = await repeat(times + 1, () =>
    repeat(contenders.length, (index) => contenders[index]()),
  );
  if (new Set(rounds.flat().map(({ status, count }) => `${status} ${count}`)).size > 1)
    throw new Error("the answers differ");
  // The first round starts the workers.
  return contenders.map((_, index) =>
    median(rounds.slice(1).map((round) => round[index].stats.seconds)),
  );
}

const speedUps = [];
for (const [name, text, options] of [
  ["brute, count, 33 variables, 66 clauses", random(33, 66), { method: "brute", task: "count" }],
  ["brute, count, 33 variables, 140 clauses", random(33, 140), { method: "brute", task: "count" }],
  [
    `cofactor, ${file ?? "250 variables"}`,
    file ? readFileSync(file, "utf8") : random(250, 1100),
    { method: "cofactor" },
  ],
]) {
  const [one, two] = await compare(
    9,
    [1, 2].map((workers) => () => solve(text, { ...options, workers })),
  );
  speedUps.push({
    run: name,
    "1 worker s": rounded(one, 3),
    "2 workers s": rounded(two, 3),
    "gain ×": rounded(one / two, 2),
  });
}
console.table(speedUps);

const core = await import(pathToFileURL(`${PLAIN}/engine/generated/full/satlab.js`).href);
core.initSync({ module: readFileSync(`${PLAIN}/engine/generated/full/satlab_bg.wasm`) });
const kernels = [];
for (const clauses of [60, 128]) {
  const text = random(30, clauses);
  const options = { method: "brute", task: "count", workers: 1 };
  const oneAtATime = () => {
    const startedAt = performance.now();
    const count = core.count_one_at_a_time(new core.Input(Buffer.from(text)));
    return {
      status: count > 0 ? "sat" : "unsat",
      count,
      stats: { seconds: (performance.now() - startedAt) / 1000 },
    };
  };
  const [simd, words] = await compare(9, [
    () => solve(text, options),
    () => plain.solve(text, options),
  ]);
  const single = oneAtATime();
  if (String(single.count) !== (await solve(text, options)).count)
    throw new Error("the counts differ");
  const { seconds } = single.stats;
  kernels.push({
    "30 variables, clauses": clauses,
    "SIMD s": rounded(simd, 3),
    "64-bit s": rounded(words, 3),
    "single s": rounded(seconds),
    "× 64-bit": rounded(words / simd, 2),
    "× single": rounded(seconds / simd, 0),
  });
}
console.table(kernels);
