/** Packed assignments, spelt out. */

import { concatenate } from "./bytes.js";
import type { Assignments } from "./core.js";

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
  return { names: first.names, rows: first.rows + second.rows, values };
}

export function records(assignments: Assignments): Record<string, boolean>[] {
  const name = namer(assignments);
  // `fromEntries` defines properties, so a variable may be called `__proto__`.
  return rowsOf(assignments).map((row) =>
    Object.fromEntries(
      Array.from(row).flatMap((value, index) =>
        value === EITHER ? [] : [[name(index), value === 1]],
      ),
    ),
  );
}

/** As the `v` lines of the SAT competition. Each row ends with 0. */
export function valueLines(assignments: Assignments): string[] {
  const name = namer(assignments);
  const lines: string[] = [];
  for (const row of rowsOf(assignments)) {
    let line = "v";
    row.forEach((value, index) => {
      if (value === EITHER) return;
      const literal = ` ${value ? "" : "-"}${name(index)}`;
      if (line.length + literal.length > 76 && line !== "v") {
        lines.push(line);
        line = "v";
      }
      line += literal;
    });
    lines.push(`${line} 0`);
  }
  return lines;
}
