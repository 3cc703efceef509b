/** Clauses as arrays of numbers. */

import { SatlabError } from "../common/errors.js";

/** As in DIMACS: `[[1, 2], [-1]]` says that 1 or 2 holds, and 1 does not. */
export type Clauses = readonly (readonly number[] | Int32Array)[];

export function isLiteral(value: unknown): value is number {
  return Number.isSafeInteger(value) && value !== 0;
}

/** For a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 20));
  return Array.isArray(value) ? "an array" : value instanceof Object ? "an object" : String(value);
}

export function dimacsOf(clauses: readonly unknown[]): string {
  let variables = 0;
  const lines = Array.from(clauses, (clause, index) => {
    if (!Array.isArray(clause) && !(clause instanceof Int32Array))
      throw new SatlabError(
        "usage",
        `clause ${index + 1} must be an array of numbers, but is ${shown(clause)}`,
      );
    let line = "";
    for (const literal of clause as unknown[]) {
      if (!isLiteral(literal))
        throw new SatlabError(
          "usage",
          `clause ${index + 1} has ${shown(literal)}, but a literal is a whole number other than 0`,
        );
      variables = Math.max(variables, Math.abs(literal));
      line += `${literal} `;
    }
    return `${line}0\n`;
  });
  return `p cnf ${variables} ${lines.length}\n${lines.join("")}`;
}
