import { writeFileSync } from "node:fs";
import type { Status, Suggestion, Summary } from "../engine/common/core.js";
import { SatlabError, describe } from "../engine/common/errors.js";
import { causeOf } from "./input.js";

export const EXIT = { badInput: 1, badUsage: 2 };

const SUGGESTED_LINES = 20;
const SUGGESTED_COLUMNS = 200;

/** The `s` line and the exit code of each status, as in the solver competitions. */
export const VERDICTS: Record<Status, { line: string; exitCode: number }> = {
  sat: { line: "SATISFIABLE", exitCode: 10 },
  valid: { line: "VALID", exitCode: 10 },
  true: { line: "TRUE", exitCode: 10 },
  unsat: { line: "UNSATISFIABLE", exitCode: 20 },
  invalid: { line: "INVALID", exitCode: 20 },
  false: { line: "FALSE", exitCode: 20 },
  optimal: { line: "OPTIMUM FOUND", exitCode: 30 },
  unknown: { line: "UNKNOWN", exitCode: 0 },
};

export function commentLines(facts: Record<string, string | number>): string[] {
  return Object.entries(facts).map(([name, value]) => `c ${name}: ${value}`);
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function save(path: string, text: string, flag: "w" | "a" = "w"): void {
  try {
    writeFileSync(path, text, { flag });
  } catch (error) {
    throw new SatlabError("internal", `cannot write ${path}: ${causeOf(error)}`);
  }
}

export function warn(label: "error" | "notice" | "suggestion", message: string): void {
  process.stderr.write(`${label}: ${printable(message)}\n`);
}

/** Says on standard error what the reader made of an input. */
export function remark({ notices, suggestions }: Pick<Summary, "notices" | "suggestions">): void {
  for (const notice of notices) warn("notice", describe(notice));
  suggest(suggestions);
}

export function suggest(suggestions: Suggestion[]): void {
  for (const { message, text } of suggestions) {
    const lines = text?.trimEnd().split(/\r\n?|\n/) ?? [];
    const shown = lines.slice(0, SUGGESTED_LINES).map((line) => cut(line.replaceAll("\t", " ")));
    const isWhole = shown.length === lines.length && lines.every((line) => cut(line) === line);
    if (!isWhole) shown.push("(solve --json gives the whole text)");
    warn("suggestion", message);
    for (const line of shown) process.stderr.write(`    ${printable(line)}\n`);
  }
}

function cut(line: string): string {
  return line.length > SUGGESTED_COLUMNS ? `${line.slice(0, SUGGESTED_COLUMNS)}…` : line;
}

/** A file's name or text may hold characters that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}
