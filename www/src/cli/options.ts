/** The arguments that several commands share. */

import { type Command, InvalidArgumentError, Option } from "commander";
import type { Engine } from "../engine/api/engine.js";
import { CATALOG, type Task } from "../engine/common/core.js";
import { warn } from "./output.js";

export const ANY_INPUT = "a formula, a model, or a file in any format below";

export interface QuestionOptions {
  task?: Task;
  method?: string;
  format?: string;
  set?: string;
  seed?: number | "random";
}

export function addInput(command: Command, what: string): Command {
  const formats = [...CATALOG.formats, "dimacs"];
  return command
    .argument("<file>", `${what}, perhaps packed; "-" is standard input`)
    .addOption(
      new Option("--task <task>", "the question (default: told from the input)").choices(
        CATALOG.tasks,
      ),
    )
    .addOption(new Option("--format <format>", "default: told from the input").choices(formats))
    .option("--set <name=n>", "a number for a param of a model; may be repeated", setting);
}

/** Adds to the earlier ones, as a link writes them. */
function setting(text: string, earlier: string | undefined): string {
  if (!/^[^=:,]+[=:]\s*[+-]?\d+(\s*,[^=:,]+[=:]\s*[+-]?\d+)*$/.test(text))
    throw new InvalidArgumentError("Expected a name and a whole number, as in n=10.");
  return (earlier ? `${earlier},` : "") + text.replaceAll("=", ":").replace(/\s/g, "");
}

export function addQuestion(command: Command): Command {
  const methods = ["auto", ...CATALOG.methods.map(({ name }) => name)];
  return addInput(command, ANY_INPUT)
    .addOption(new Option("--method <method>", "how to answer it (default: auto)").choices(methods))
    .option(
      "--seed <n>",
      'equal seeds give equal runs; "random" draws one (default: 0)',
      seedNumber,
    );
}

export function seedNumber(text: string): number | "random" {
  return text === "random" ? text : wholeNumber(0)(text);
}

/** For commands whose output has no place for a seed that is drawn. */
export async function drawSeed<Given>(
  engine: Engine,
  seed: Given | "random",
): Promise<Given | number> {
  if (seed !== "random") return seed;
  const drawn = await engine.ask("freshSeed", undefined);
  warn("notice", `the seed is ${drawn}`);
  return drawn;
}

export interface RunOptions {
  workers?: number;
  timeout?: number;
  earlyStop?: true;
  maxStrands?: number;
}

export function addRunOptions(command: Command): Command {
  return command
    .option("--workers <n>", "the most worker threads to use", wholeNumber(1))
    .addOption(timeoutOption())
    .option("--early-stop", "DNA methods: end as soon as the tube is empty")
    .option("--max-strands <n>", "DNA methods: lower the limit on a tube", wholeNumber(1));
}

export function timeoutOption(): Option {
  const option = new Option("--timeout <seconds>", "give a run up with the status unknown");
  return option.argParser(positive("number of seconds"));
}

export function splitOption(): Option {
  return new Option(
    "--split <how>",
    "cofactor: on a few variables (the default), or on a clause",
  ).choices(["variables", "clause"]);
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= least)
      return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${least} to 2^53 - 1.`);
  };
}

export function positive(what: string): (text: string) => number {
  return (text) => {
    if (Number(text) > 0) return Number(text);
    throw new InvalidArgumentError(`Expected a ${what} above 0.`);
  };
}
