import type { Command } from "commander";
import { type Engine, type Outcome, toResult } from "../engine/engine.js";
import { describe } from "../engine/errors.js";
import { valueLines } from "../engine/model.js";
import { DNA_METHODS } from "../engine/trace.js";
import type { Catalog } from "../engine/types.js";
import { onInterrupt, readInput } from "./input.js";
import {
  type QuestionOptions,
  type RunOptions,
  addQuestion,
  addRunOptions,
  splitOption,
  wholeNumber,
} from "./options.js";
import { EXIT, VERDICTS, commentLines, print, warn } from "./output.js";

interface Options extends QuestionOptions, RunOptions {
  split?: string;
  leafVariables?: number;
  json?: true;
}

const EXIT_CODES = `
Exit codes: 10 satisfiable, true or valid; 20 their opposites; 30 optimum;
0 unknown; 1 bad input or a limit; 2 bad usage.`;

export function addSolveCommand(program: Command, engine: Engine, catalog: Catalog): void {
  addRunOptions(
    addQuestion(program.command("solve").description("answer a task for a file"), catalog),
  )
    .addOption(splitOption())
    .option(
      "--leaf-variables <n>",
      "cofactor: solve cases this small instead of splitting them",
      wholeNumber(0),
    )
    .option("--json", "print one JSON object")
    .addHelpText("after", EXIT_CODES)
    .action(async (path: string, { json, ...options }: Options) => {
      const { text, fileName } = await readInput(path);
      const outcome = await engine.run(text, { ...options, fileName, signal: onInterrupt() });
      for (const notice of outcome.notices) warn("notice", describe(notice));
      print(json ? JSON.stringify(toResult(outcome)) : competitionLines(outcome));
      process.exitCode =
        outcome.reason === "limit" ? EXIT.badInput : VERDICTS[outcome.status].exitCode;
    });
}

function competitionLines(outcome: Outcome): string {
  const { task, method, reason, stats, status, models, count, cost, backbone, winner } = outcome;
  const algorithmType = DNA_METHODS[method];
  return [
    ...commentLines({
      task,
      method,
      ...(reason && { reason }),
      ...(winner && { winner }),
      ...stats,
    }),
    // With the counters, these are the lines of Table 5.2 in Carley's thesis.
    ...(algorithmType ? commentLines({ algorithmType, algorithmTime: stats.seconds }) : []),
    ...(cost ? [`o ${cost}`] : []),
    `s ${VERDICTS[status].line}`,
    ...(count ? [`c s exact arb int ${count}`] : []),
    ...modelLines(outcome),
    ...(models ? valueLines(models) : []),
    ...(backbone ? valueLines(backbone).map((line) => `b${line.slice(1)}`) : []),
  ].join("\n");
}

function modelLines({ model, task }: Outcome): string[] {
  if (!model) return [];
  // The MaxSAT Evaluation writes numbered variables as one string of bits.
  return task === "maxsat" && model.names === undefined
    ? [`v ${model.values.join("")}`]
    : valueLines(model);
}
