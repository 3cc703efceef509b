// The shipped wasm beside other solvers, in one run. Each answer is held against the corpus's, or
// where there is none, against the other solvers'.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { Command } from "commander";
import { Engine } from "../../../dist/package/engine/api/engine.js";
import { platform } from "../../../dist/package/engine/node/platform.js";
import { rounded } from "../../support/measure.ts";
import { answerOf } from "../answers.ts";
import { cactus } from "./cactus.ts";
import { corpusInstances, generatedInstances } from "./instances.ts";
import { FOLDER, installPeers, peersFor } from "./peers.ts";

const OTHER_BENCHMARKS = ["reading", "scaling", "convert", "page", "signals", "canvas"];
const ON_A_FILE = { dna: "cnf/uf20-01.cnf", parallel: "cnf/uuf250-038.cnf" };

const command = new Command("npm run bench --")
  .argument("[folder]", "a corpus with an answers.tsv; without one, instances are generated")
  .option("--timeout <seconds>", "for each file", Number, 20)
  .option("--task <task>", "only this one")
  .option("--plot <file>", "where the cactus plot goes", `${FOLDER}/cactus.svg`)
  .option("--all", "also run the benchmarks of the other parts")
  .parse();
const [folder] = command.args;
const { timeout, task: only, plot, all } = command.opts();

installPeers();
const engine = new Engine(platform);
const instances = await (folder ? corpusInstances(folder) : generatedInstances(engine));

const satlab =
  (workers) =>
  async ({ text, task }) => {
    const outcome = await engine.run(text, { task, timeout, workers });
    return outcome.status === "unknown"
      ? undefined
      : { answer: answerOf(outcome), seconds: outcome.stats.seconds };
  };

for (const task of ["sat", "count", "maxsat", "qbf"].filter((task) => task === (only ?? task))) {
  const solvers = {
    satlab: satlab(1),
    ...(task === "sat" && { "satlab, 2 workers": satlab(2) }),
    ...peersFor(task, engine, timeout),
  };
  const times = Object.fromEntries(Object.keys(solvers).map((name) => [name, []]));
  const table = {};
  for (const instance of instances.filter((instance) => instance.task === task)) {
    const row = (table[instance.name.slice(0, 32)] = {});
    for (const [name, solve] of Object.entries(solvers)) {
      const result = await solve(instance);
      instance.answer ??= result?.answer;
      const isWrong = result && result.answer !== instance.answer;
      if (isWrong) process.exitCode = 1;
      if (result && !isWrong) times[name].push(result.seconds);
      row[name] = isWrong ? `WRONG: ${result.answer}` : result ? rounded(result.seconds, 2) : "-";
    }
  }
  const files = instances.filter((instance) => instance.task === task).length;
  const summary = (of) =>
    Object.fromEntries(Object.entries(times).map(([name, solved]) => [name, of(solved)]));
  table.solved = summary((solved) => solved.length);
  table["PAR-2"] = summary((solved) =>
    rounded(
      solved.reduce((sum, time) => sum + time, 2 * timeout * (files - solved.length)),
      2,
    ),
  );
  console.log(`\n${task}: ${files} files, ${timeout} s each`);
  console.table(table);
  if (task === "sat") writeFileSync(plot, cactus(times, files, timeout));
}

if (all) {
  const onFiles = folder
    ? Object.entries(ON_A_FILE).map(([name, file]) => [name, `${folder}/${file}`])
    : [];
  for (const [name, ...args] of [...OTHER_BENCHMARKS.map((name) => [name]), ...onFiles]) {
    console.log(`\nbench:${name}`);
    if (
      spawnSync("npm", ["run", "--silent", `bench:${name}`, "--", ...args], { stdio: "inherit" })
        .status !== 0
    )
      process.exitCode = 1;
  }
}
