import type { Command } from "commander";
import type { Engine } from "../engine/engine.js";
import { wholeNumber } from "./options.js";
import { print } from "./output.js";

export function addGenerateCommand(program: Command, engine: Engine): void {
  program
    .command("generate")
    .description("print an instance of a family")
    .command("ksat")
    .description("uniform random k-SAT, as DIMACS")
    .option("--k <n>", "literals a clause", wholeNumber(1), 3)
    .requiredOption("--vars <n>", "variables", wholeNumber(1))
    .requiredOption("--clauses <n>", "clauses", wholeNumber(0))
    .option("--seed <n>", "equal seeds give equal instances", wholeNumber(0), 0)
    .action(async ({ vars, ...options }: Record<"k" | "vars" | "clauses" | "seed", number>) => {
      print((await engine.ksat({ ...options, variables: vars })).trimEnd());
    });
}
