/** Packed assignments, spelt out. */

import { concatenate } from "./bytes.js";
import type { Assignments } from "./core.js";
import { valueWords } from "./values.js";

/** The value of a variable that a row leaves open. */
export const EITHER = 2;

export function isAssignments(value: unknown): value is Assignments {
  return value instanceof Object && "rows" in value;
}

/** Looks up a variable's name by its column. */
export function namer({ names }: Assignments): (index: number) => string {
  const list = names?.split("\n");
  return (index) => list?.[index] ?? String(index + 1);
}

export function rowsOf({ rows, values }: Assignments, from = 0, to = rows): Uint8Array[] {
  const width = values.length / rows;
  return Array.from({ length: to - from }, (_, offset) =>
    values.subarray((from + offset) * width, (from + offset + 1) * width),
  );
}

export function joinRows(first: Assignments | undefined, second: Assignments): Assignments {
  if (!first) return second;
  const values = concatenate([first.values, second.values]);
  const solutions = first.solutions && {
    names: first.solutions.names,
    rows: first.solutions.rows.concat(second.solutions?.rows ?? []),
  };
  return {
    names: first.names,
    rows: first.rows + second.rows,
    values,
    ...(solutions && { solutions }),
  };
}

export function records(assignments: Assignments): Record<string, boolean>[] {
  const name = namer(assignments);
  return rowsOf(assignments).map((row) => {
    // With no prototype yet, so that a variable may be called `__proto__`.
    const record = Object.create(null) as Record<string, boolean>;
    row.forEach((value, index) => {
      if (value !== EITHER) record[name(index)] = value === 1;
    });
    return Object.setPrototypeOf(record, Object.prototype) as Record<string, boolean>;
  });
}

/** As the `v` lines of the SAT competition. Each row ends with 0. */
export function valueLines(assignments: Assignments): string[] {
  const [name, { solutions }] = [namer(assignments), assignments];
  const lines: string[] = [];
  let line = "v";
  const add = (word: string): void => {
    if (line.length + word.length > 75 && line !== "v") {
      lines.push(line);
      line = "v";
    }
    line += ` ${word}`;
  };
  const words = solutions && valueWords(solutions);
  rowsOf(assignments).forEach((row, position) => {
    if (words) words[position]?.forEach(add);
    else
      row.forEach((value, index) => value === EITHER || add(`${value ? "" : "-"}${name(index)}`));
    lines.push(`${line} 0`);
    line = "v";
  });
  return lines;
}
