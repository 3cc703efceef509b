import type { Command } from "commander";
import { type Engine, type Outcome, toResult } from "../engine/engine.js";
import { describe } from "../engine/errors.js";
import { valueLines } from "../engine/model.js";
import type { Catalog } from "../engine/types.js";
import { readInput } from "./input.js";
import { type QuestionOptions, addQuestion, seconds, wholeNumber } from "./options.js";
import { VERDICTS, print, warn } from "./output.js";

interface Options extends QuestionOptions {
  workers?: number;
  timeout?: number;
  json?: true;
}

const EXIT_CODES = `
Exit codes: 10 satisfiable or valid; 20 their opposites; 0 unknown;
1 bad input or a limit; 2 bad usage.`;

export function addSolveCommand(program: Command, engine: Engine, catalog: Catalog): void {
  addQuestion(program.command("solve").description("answer a task for a file"), catalog)
    .option("--workers <n>", "the most worker threads to use", wholeNumber(1))
    .option("--timeout <seconds>", "give up with the status unknown", seconds)
    .option("--json", "print one JSON object")
    .addHelpText("after", EXIT_CODES)
    .action(async (path: string, { json, ...options }: Options) => {
      const { text, fileName } = await readInput(path);
      const interrupt = new AbortController();
      process.once("SIGINT", () => {
        interrupt.abort();
      });
      const outcome = await engine.run(text, { ...options, fileName, signal: interrupt.signal });
      for (const notice of outcome.notices) warn("notice", describe(notice));
      print(json ? JSON.stringify(toResult(outcome)) : competitionLines(outcome));
      process.exitCode = VERDICTS[outcome.status].exitCode;
    });
}

function competitionLines({ task, method, reason, stats, status, model }: Outcome): string {
  const facts = Object.entries({ task, method, ...(reason && { reason }), ...stats });
  return [
    ...facts.map(([name, value]) => `c ${name}: ${value}`),
    `s ${VERDICTS[status].line}`,
    ...(model ? [valueLines(model)] : []),
  ].join("\n");
}
