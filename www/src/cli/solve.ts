import { type Command, InvalidArgumentError, Option } from "commander";
import type { Engine } from "../engine/api/engine.js";
import { runWithEvidence, toResult } from "../engine/api/result.js";
import type { RandomSolveOptions } from "../engine/api/types.js";
import { CompetitionLines, strictStatus } from "./competition.js";
import { onInterrupt, readInput } from "./input.js";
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

/** How a file of the Model Counting Competition says what it asks. */
const COUNTING_FILE = /^c[ \t]+t[ \t]+[pw]*mc\b/m;

const EXIT_CODES = `
Exit codes: 10 satisfiable, true or valid; 20 their opposites; 30 optimum;
0 unknown; 1 bad input or a limit; 2 bad usage.`;

export function addSolveCommand(program: Command, engine: Engine): void {
  addRunOptions(addQuestion(program.command("solve").description("answer a task for a file")))
    .addOption(splitOption())
    .option(
      "--leaf-variables <n>",
      "cofactor: solve cases this small instead of splitting them",
      wholeNumber(0),
    )
    .option("--limit <n>", 'enumerate: the most rows, or "all" (default: 65536)', rowLimit)
    .option("--dont-cares", "enumerate: leave out the variables that do not matter to a row")
    .option(
      "--marginals",
      "count: with probabilities, also each variable's chance given the formula",
    )
    .option("--order <a,b,c>", "bdd: the top variables (default: as they first appear)")
    .option("--learning-only", "leave out the parity and counting arguments")
    .option("--conflict", "if unsatisfiable, print a minimal set of constraints that conflict")
    .option("--refutation", "if unsatisfiable or valid, print a short proof by resolution")
    .addOption(
      new Option("--latex", "print only that proof, as LaTeX")
        .implies({ refutation: true })
        .conflicts(["json", "competition"]),
    )
    .option("--proof <out>", "if unsatisfiable or valid, write a DRAT proof")
    .option("--proof-cnf <out>", "with --proof: also write the clauses that it refutes")
    .option("--json", "print one JSON object")
    .addOption(
      new Option("--competition", "follow the competitions' rules to the letter").conflicts("json"),
    )
    .addHelpText("after", EXIT_CODES)
    .action(
      async (path: string, { json, competition, proof, proofCnf, latex, ...options }: Options) => {
        const { text, fileName } = await readInput(engine, path);
        const proofFile = ProofFile.of(path, proof, proofCnf);
        const lines = json || latex ? undefined : new CompetitionLines(text, competition === true);
        const result = await runWithEvidence(engine, text, {
          ...(competition && COUNTING_FILE.test(text) && { task: "count" }),
          ...options,
          onRead: lines?.onRead,
          fileName,
          signal: onInterrupt(),
          onProof: proofFile?.write,
          onRows: lines?.onRows,
          onProgress: lines?.onProgress,
        });
        remark(json ? { ...result, suggestions: [] } : result);
        if (lines) lines.finish(result);
        else if (latex) process.stdout.write(result.sheet?.latex ?? "");
        else print(JSON.stringify(await toResult(result)));
        await proofFile?.finish(result);
        const { exitCode } = VERDICTS[competition ? strictStatus(result) : result.status];
        process.exitCode = result.reason === "limit" ? EXIT.badInput : exitCode;
      },
    );
}

function rowLimit(text: string): number {
  if (text === "all") return Infinity;
  if (/^0+$|\D/.test(text))
    throw new InvalidArgumentError('Expected a whole number from 1, or "all".');
  return wholeNumber(1)(text);
}
