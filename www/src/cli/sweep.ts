import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Engine } from "../engine/api/engine.js";
import { SatlabError, demand } from "../engine/common/errors.js";
import { DNA_METHODS } from "../engine/dna/methods.js";
import { TSV_HEADER, tsvLine } from "../engine/dna/sweep-table.js";
import {
  type Instance,
  PLAN_KEYS,
  PRESETS,
  type Plan,
  type Row,
  crossingOf,
  instancesOf,
  sharesOf,
  sweep,
} from "../engine/dna/sweep.js";
import { causeOf, onInterrupt, readInput } from "./input.js";
import {
  type RunOptions,
  addRunOptions,
  drawSeed,
  positive,
  seedNumber,
  wholeNumber,
} from "./options.js";
import { print, save, warn } from "./output.js";

interface Options extends RunOptions, Partial<Omit<Plan, "variables">> {
  preset?: keyof typeof PRESETS;
  vars?: number;
  methods?: string[];
  out?: string;
}

const DIMACS_NAME = /^[^.].*\.(cnf|dimacs)(\.txt)?(\.(gz|xz|lzma|bz2|zip))?$/is;

export function addSweepCommand(program: Command, engine: Engine): void {
  const command = program
    .command("sweep")
    .description("run the DNA methods on many instances, and print TSV")
    .argument("[folder]", "of .cnf files; default: random k-SAT")
    .addOption(
      new Option("--preset <name>", "what the next options start from (default: quick)").choices(
        Object.keys(PRESETS),
      ),
    )
    .option("--k <n>", "literals a clause", wholeNumber(1))
    .option("--vars <n>", "variables", wholeNumber(1))
    .option("--from <ratio>", "the first ratio of clauses to variables", positive("ratio"))
    .option("--to <ratio>", "the last", positive("ratio"))
    .option("--step <ratio>", "the step between them", positive("ratio"))
    .option("--instances <n>", "at each ratio", wholeNumber(1))
    .option("--seed <n>", 'equal seeds give equal instances; "random" draws one', seedNumber)
    .option("--methods <list>", "with commas between (default: all three)", methodList)
    .option("-o, --out <file>", "default: standard output");
  addRunOptions(command).action(async (folder: string | undefined, options: Options) => {
    const {
      preset,
      out,
      workers = engine.cores,
      methods,
      timeout,
      earlyStop,
      maxStrands,
    } = options;
    const seed = await drawSeed(engine, options.seed);
    const given = Object.entries({ ...options, seed, variables: options.vars }).filter(
      ([key, value]) => value !== undefined && PLAN_KEYS.some((name) => name === key),
    );
    demand(
      folder === undefined || (given.length === 0 && !preset),
      "a folder takes no options for random instances",
    );
    const instances =
      folder === undefined
        ? instancesOf(engine, { ...PRESETS[preset ?? "quick"], ...Object.fromEntries(given) })
        : await filesIn(engine, folder);

    const write = (lines: string[], flag: "w" | "a"): void =>
      out === undefined ? print(lines.join("\n")) : save(out, `${lines.join("\n")}\n`, flag);
    write([TSV_HEADER], "w");
    const done: (Row[] | undefined)[] = [];
    let written = 0;
    const onInstance = (rows: Row[], index: number): void => {
      done[index] = rows;
      for (let next = done[written]; next; next = done[++written]) write(next.map(tsvLine), "a");
      if (out !== undefined && process.stderr.isTTY)
        process.stderr.write(`${written} of ${instances.length}\r`);
    };
    await sweep(engine, instances, {
      workers,
      methods,
      timeout,
      earlyStop,
      maxStrands,
      onInstance,
      signal: onInterrupt(),
    });
    summarise(
      done.slice(0, written).flatMap((rows) => rows ?? []),
      instances.length - written,
    );
  });
}

function methodList(text: string): string[] {
  const known = Object.keys(DNA_METHODS);
  const methods = [...new Set(text.split(",").map((name) => name.trim()))];
  if (methods.every((name) => known.includes(name))) return methods;
  throw new InvalidArgumentError(`Expected some of ${known.join(", ")}.`);
}

async function filesIn(engine: Engine, folder: string): Promise<Instance[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw new SatlabError("syntax", `cannot read ${folder}: ${causeOf(error)}`);
  });
  const files = names
    .filter((name) => DIMACS_NAME.test(name))
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  if (files.length === 0) throw new SatlabError("syntax", `${folder} has no .cnf or .dimacs file`);
  if (files.length < names.length)
    warn(
      "notice",
      `entries of the folder left out, not being .cnf or .dimacs: ${names.length - files.length}`,
    );
  return files.map((name) => ({
    name,
    load: async () => (await readInput(engine, join(folder, name))).text,
  }));
}

function summarise(rows: Row[], unfinished: number): void {
  const undecided = rows.filter(({ status }) => status !== "sat" && status !== "unsat").length;
  const crossing = crossingOf(sharesOf(rows));
  if (unfinished > 0) warn("notice", `stopped with instances left: ${unfinished}`);
  if (undecided > 0)
    warn("notice", `runs without an answer, marked in the column "status": ${undecided}`);
  if (crossing !== undefined)
    warn(
      "notice",
      `the satisfiable share falls below one half at the ratio ${crossing.toFixed(2)}`,
    );
}
