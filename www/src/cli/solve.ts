// `satlab solve FILE` answers a task for one input. Its options have the names of those of the
// package's `solve`, so most are passed on as they are. competition.ts prints the usual output.

import { type Command, InvalidArgumentError, Option } from "commander";
import type { Engine } from "../engine/types.js";
import { toResult } from "../engine/api/result.js";
import { runWithEvidence } from "../engine/api/run-with-evidence.js";
import type { RandomSolveOptions } from "../engine/api/types.js";
import { asSatlabError } from "../engine/common/errors.js";
import { CompetitionLines, strictStatus } from "./competition.js";
import { onInterrupt, readAnySize } from "./input.js";
import { addQuestion, addRunOptions, splitOption, wholeNumber } from "./options.js";
import { EXIT, VERDICTS, print, remark } from "./output.js";
import { ProofFile } from "./proof-file.js";

interface Options extends Omit<RandomSolveOptions, "proof"> {
  proof?: string;
  proofCnf?: string;
  latex?: true;
  json?: true;
  competition?: true;
}

const EXIT_CODES = `
Exit codes: 10 satisfiable, true or valid; 20 their opposites; 30 optimum;
0 unknown; 1 bad input or a limit; 2 bad usage.`;

export function addSolveCommand(program: Command, engine: Engine): void {
  addRunOptions(addQuestion(program.command("solve").description("answer a task for a file")))
    .addOption(splitOption())
    .option(
      "--leaf-variables <n>",
      "cofactor: do not split a case with at most this many variables",
      wholeNumber(0),
    )
    .option("--limit <n>", 'enumerate: the most models, or "all" (default: 65536)', rowLimit)
    .option("--dont-cares", "enumerate: leave out the variables that do not matter to a row")
    .option("--marginals", "count: with probabilities as weights, also print each variable's")
    .option("--order <a,b,c>", "bdd: the variables at the top (default: as they first appear)")
    .option(
      "--learning-only",
      "use clause learning alone, without parity, counting, symmetry or factoring",
    )
    .option("--conflict", "if unsatisfiable, print a minimal set of constraints that conflict")
    .option("--refutation", "if unsatisfiable or valid, print a short proof by resolution")
    .addOption(
      new Option("--latex", "print only that proof, as LaTeX")
        .implies({ refutation: true })
        .conflicts(["json", "competition"]),
    )
    .option("--tableau", "print a truth tree, if there is a small one")
    .option("--proof <out>", "if unsatisfiable or valid, write a DRAT proof")
    .option("--proof-cnf <out>", "with --proof: also write the clauses that it refutes")
    .option("--json", "print one JSON object")
    .addOption(
      new Option("--competition", "follow the competitions' rules to the letter").conflicts("json"),
    )
    .addHelpText("after", EXIT_CODES)
    .action((path: string, options: Options) => solve(engine, path, options));
}

async function solve(engine: Engine, path: string, given: Options): Promise<void> {
  const { json, competition, proof, proofCnf, latex, ...options } = given;
  const { text, fileName, large } = await readAnySize(engine, path);
  const proofFile = ProofFile.of(path, proof, proofCnf);
  const core = json || latex ? undefined : await engine.startOnHost();
  const lines = core && new CompetitionLines(core, text, competition === true);
  const result = await runWithEvidence(engine, text, {
    ...options,
    fileName,
    large,
    isCompetition: competition,
    signal: onInterrupt(),
    onProof: proofFile?.write,
    onRead: lines?.onRead,
    onRows: lines?.onRows,
    onProgress: lines?.onProgress,
  }).catch((error: unknown) => {
    // This is how a solver declines a well-formed file in the pseudo-Boolean competition.
    if (competition && asSatlabError(error).kind === "unsupported") print("s UNSUPPORTED");
    throw error;
  });
  // With `--json`, the suggestions are in the output itself.
  remark(json ? { ...result, suggestions: [] } : result);
  if (lines) lines.finish(result);
  else if (latex) process.stdout.write(result.sheet?.latex ?? "");
  else print(JSON.stringify(await toResult(result)));
  await proofFile?.finish(result);
  const { exitCode } = VERDICTS[competition ? strictStatus(result) : result.status];
  process.exitCode = result.reason === "limit" ? EXIT.badInput : exitCode;
}

function rowLimit(text: string): number {
  if (text === "all") return Infinity;
  if (/^0+$|\D/.test(text))
    throw new InvalidArgumentError('Expected a whole number from 1, or "all".');
  return wholeNumber(1)(text);
}
