// The shipped wasm beside other solvers, in one run. Each answer is held against the corpus's, or
// where there is none, against the other solvers'.

import { mkdirSync, writeFileSync } from "node:fs";
import { Command } from "commander";
import { Engine } from "../../../dist/package/engine/api/engine.js";
import { platform } from "../../../dist/package/engine/node/platform.js";
import { IS_TINY, rounded, sized, unread } from "../../support/measure.ts";
import { agree, attempt } from "../answers.ts";
import { cactus } from "./cactus.ts";
import { copiesOf, corpusInstances, generatedInstances } from "./instances.ts";
import { FOLDER, installPeers, peersFor } from "./peers.ts";

const KINDS = ["sat", "count", "weighted", "maxsat", "anytime", "qbf"];

const command = new Command("npm run bench -- solving")
  .argument(
    "[folders...]",
    "corpora, each with an answers.tsv; without one, instances are generated",
  )
  .option("--timeout <seconds>", "for each file", Number, 20)
  .option("--task <task>", "only this one")
  .option("--copies <n>", "sat, anytime: runs of each file, all but the first shuffled", Number, 3)
  .option("--peer <name>", "only this other solver", "")
  .option("--solver <pattern>", "only the solvers whose names match, satlab's included", "")
  .option("--only <pattern>", "only the files whose names match", "")
  .option("--plot <file>", "where the cactus plot goes", `${FOLDER}/cactus.svg`)
  .parse();
const folders = command.args;
const { timeout, task: only, copies, peer, plot } = command.opts();
const [isWanted, isChosen] = [command.opts().solver, command.opts().only].map(
  (it) => new RegExp(it, "i"),
);

mkdirSync(FOLDER, { recursive: true });
if (!IS_TINY) installPeers();
const engine = new Engine(platform);
const corpora = folders.map((folder) => corpusInstances(folder, engine));
const instances = (await Promise.all(corpora.length > 0 ? corpora : [generatedInstances(engine)]))
  .flat()
  .filter(({ name }) => isChosen.test(name));

const satlab = (workers) => (copy) =>
  attempt(engine, unread(copy.text), copy, { timeout, workers, seed: copy.seed });

/**
 * For each solver, its seconds on each copy: `undefined` for a miss, and a text if it was wrong.
 */
async function race(solvers, instance, count) {
  const runs = Object.fromEntries(solvers.map(([name]) => [name, []]));
  for await (const copy of copiesOf(instance, count, engine)) {
    for (const [name, solve] of solvers) {
      const result = await solve(copy);
      instance.answer ??= result?.answer;
      const isWrong = result && !agree(instance.task, result.answer, instance.answer);
      if (isWrong) process.exitCode = 1;
      runs[name].push(isWrong ? `WRONG: ${result.answer}` : result?.seconds);
    }
  }
  return runs;
}

const eachSolver = (runs, of) =>
  Object.fromEntries(Object.entries(runs).map(([name, times]) => [name, of(times)]));
const solvedOf = (runs) => runs.filter(Number.isFinite);
const cell = (run) => (Number.isFinite(run) ? run.toFixed(2) : (run ?? "-"));
const penalised = (run) => (Number.isFinite(run) ? run : 2 * timeout);

/**
 * Compares the times in `runs` with those in `others` that are over `least` seconds, as a geometric
 * mean. A run that is missing from either is left out.
 */
function comparison(runs, others, least) {
  const logs = others
    .map((other, index) => (other > least ? Math.log(runs[index] / other) : NaN))
    .filter(Number.isFinite);
  const mean = Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length);
  return logs.length > 0 ? `${rounded(mean, 2)} over ${logs.length} runs` : "no such runs";
}

for (const task of KINDS.filter((task) => task === (only ?? task))) {
  const files = instances.filter((instance) => instance.task === task).slice(0, sized(Infinity, 1));
  if (files.length === 0) continue;
  const others = sized(Object.entries(peersFor(task, engine, timeout)), []);
  const solvers = [
    ["satlab", satlab(1)],
    ...(task === "sat" ? [["satlab, 2 workers", satlab(2)]] : []),
    ...others.filter(([name]) => name.toLowerCase().includes(peer.toLowerCase())),
  ].filter(([name]) => isWanted.test(name));
  const count = task === "sat" || task === "anytime" ? copies : 1;
  const [allRuns, table] = [Object.fromEntries(solvers.map(([name]) => [name, []])), {}];
  for (const instance of files) {
    const runs = await race(solvers, instance, count);
    for (const [name, times] of Object.entries(runs)) allRuns[name].push(...times);
    table[instance.name.slice(0, 32)] = eachSolver(runs, (times) => times.map(cell).join(" "));
  }
  table.solved = eachSolver(allRuns, (runs) => solvedOf(runs).length);
  table["PAR-2"] = eachSolver(allRuns, (runs) =>
    rounded(runs.reduce((sum, run) => sum + penalised(run), 0) / count, 2),
  );
  console.log(`\n${task}: ${files.length} files, ${count} × ${timeout} s each`);
  console.table(table);
  const { satlab: alone, "satlab, 2 workers": raced, ...peers } = allRuns;
  for (const [name, runs] of alone ? Object.entries(peers) : [])
    console.log(
      `satlab's time by ${name}'s, where that is over 1 s: ${comparison(alone, runs, 1)}`,
    );
  if (alone && raced) {
    const capped = raced.map((run) => run ?? timeout);
    console.log(
      `Two workers' time by one's, where that is over 2 s: ${comparison(capped, alone, 2)}`,
    );
  }
  if (task === "sat")
    writeFileSync(plot, cactus(eachSolver(allRuns, solvedOf), files.length * count, timeout));
}
