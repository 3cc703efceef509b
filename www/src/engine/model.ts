/** A model in a form that is cheap to post between threads, even with millions of variables. */
export interface PackedModel {
  /** One a line; absent if the variables go by their DIMACS numbers. */
  names: string | undefined;
  /** 1 for true. */
  values: Uint8Array;
}

/** Looks up a variable's name by its index. */
export function namer({ names }: PackedModel): (index: number) => string {
  const list = names?.split("\n");
  return (index) => list?.[index] ?? String(index + 1);
}

export function modelRecord(model: PackedModel): Record<string, boolean> {
  const name = namer(model);
  // `fromEntries` defines properties, so a variable may be called `__proto__`.
  return Object.fromEntries(Array.from(model.values, (value, index) => [name(index), value === 1]));
}

/** The model as the `v` lines of the SAT competition. */
export function valueLines(model: PackedModel): string {
  const name = namer(model);
  const lines: string[] = [];
  let line = "v";
  model.values.forEach((value, index) => {
    const literal = ` ${value ? "" : "-"}${name(index)}`;
    if (line.length + literal.length > 76 && line !== "v") {
      lines.push(line);
      line = "v";
    }
    line += literal;
  });
  lines.push(`${line} 0`);
  return lines.join("\n");
}
