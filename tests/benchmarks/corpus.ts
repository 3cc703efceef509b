// Solves the files of a corpus folder with the shipped wasm and compares with its answers.tsv,
// which has the columns file, task, answer, variables, clauses and oracle_seconds.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { Engine } from "../../dist/package/engine/api/engine.js";
import { openFile } from "../../dist/package/engine/api/files.js";
import { platform } from "../../dist/package/engine/node/platform.js";
import { agree, attempt, readAnswers } from "./answers.ts";

const QUICK_ORACLE_SECONDS = 0.1;

const command = new Command("npm run corpus --")
  .argument("<folder>", "holds answers.tsv and the files that it lists")
  .option("--quick", "solve only the easy files, and fail unless all of those are solved")
  .option("--task <task>", "only the files of this task")
  .option("--timeout <seconds>", "for each file", Number, 20)
  .option("--seed <n>", "for the solver", Number, 0)
  .parse();
const [folder] = command.args;
const { quick, timeout, seed, task: only } = command.opts();

const engine = new Engine(platform);

async function judge(row) {
  const { text } = await openFile(engine, readFileSync(join(folder, row.file)));
  const summary = await engine.ask("read", { text, fileName: row.file });
  const { variables, gates: constraints = summary.constraints } = summary;
  if (variables !== Number(row.variables) || constraints !== Number(row.clauses)) {
    return { grade: "MISREAD", detail: `${variables} variables, ${constraints} clauses` };
  }
  if (quick && Number(row.oracle_seconds) > QUICK_ORACLE_SECONDS) return { grade: "read" };
  const run = await attempt(engine, text, row, { fileName: row.file, timeout, seed, workers: 1 });
  if (!run) return { grade: "unsolved", seconds: 2 * timeout };
  const grade = agree(row.task, run.answer, row.answer) ? "solved" : "WRONG";
  return { grade, seconds: run.seconds, detail: `${run.answer}, ${run.seconds.toFixed(2)} s` };
}

const results = [];
for (const row of readAnswers(folder).filter(({ task }) => task === (only ?? task))) {
  const result = await judge(row).catch((error) => ({ grade: "MISREAD", detail: error.message }));
  console.log(`${result.grade.padEnd(9)}${row.file}  ${result.detail ?? ""}`);
  results.push({ ...result, task: row.task });
}

const count = (rows, ...grades) => rows.filter(({ grade }) => grades.includes(grade)).length;
console.log();
for (const task of new Set(results.map(({ task }) => task))) {
  const rows = results.filter((row) => row.task === task);
  const par2 = rows.reduce((sum, { seconds = 0 }) => sum + seconds, 0);
  console.log(
    `${task}, ${rows.length} files: ${count(rows, "solved")} solved, ${count(rows, "unsolved")} unsolved in ${timeout} s, ` +
      `${count(rows, "read")} only read, ${count(rows, "WRONG")} wrong, ${count(rows, "MISREAD")} misread. PAR-2 ${par2.toFixed(1)} s.`,
  );
}
const hasFailed =
  count(results, "WRONG", "MISREAD") > 0 ||
  count(results, "solved") === 0 ||
  (quick && count(results, "unsolved") > 0);
process.exitCode = hasFailed ? 1 : 0;
