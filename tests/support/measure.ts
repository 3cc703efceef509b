export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Runs `measure` several times, one after the other. */
export async function repeat(times, measure) {
  const values = [];
  for (let round = 0; round < times; round++) values.push(await measure(round));
  return values;
}

export const rounded = (value, digits = 1) => Number(value.toFixed(digits));
