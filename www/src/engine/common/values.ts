/** The values of a model's unknowns, spelt out. */

import type { Solutions, Value } from "./core.js";

/** One for each unknown, unless it is left open. */
export type Row = (Value | undefined)[];

export function label(value: Value): string {
  return Array.isArray(value) ? `(${value.map(label).join(",")})` : String(value);
}

export function valueRecords({ names, rows }: Solutions): Record<string, Value>[] {
  // `fromEntries` defines properties, so an unknown may be called `__proto__`.
  return rows.map((row) =>
    Object.fromEntries(
      names.flatMap((name, unknown) => (row[unknown] === undefined ? [] : [[name, row[unknown]]])),
    ),
  );
}

/** `x=3`, and for a Boolean `p` or `-p`. */
export function valueWords({ names, rows }: Solutions): string[][] {
  const word = (name: string, value: Value): string =>
    typeof value === "boolean" ? `${value ? "" : "-"}${name}` : `${name}=${label(value)}`;
  return rows.map((row) =>
    names.flatMap((name, unknown) =>
      row[unknown] === undefined ? [] : [word(name, row[unknown])],
    ),
  );
}
