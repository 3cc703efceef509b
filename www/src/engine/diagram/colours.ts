export type Scheme = "light" | "dark";
export type Colour = Record<Scheme, string>;

const colour = (light: string, dark: string): Colour => ({ light, dark });

const GREY = colour("#7b8194", "#858ca3");
const BLUE = colour("#1f6fd6", "#62a8ff");
const AMBER = colour("#c27400", "#f2b84b");
const GREEN = colour("#0a8f55", "#45d695");
const RED = colour("#d62852", "#ff7096");
const PURPLE = colour("#8b3fd9", "#c79bff");
const TEAL = colour("#0b8ca3", "#4fd3e8");
const BROWN = colour("#8a5a2b", "#d2a679");

const OF_CLOUD = new Map(
  Object.entries({
    fractal: GREY,
    until: AMBER,
    decide: BLUE,
    true: GREEN,
    false: RED,
    map: PURPLE,
    reduce: TEAL,
  }),
);
const IN_TURN = [BLUE, AMBER, GREEN, RED, PURPLE, TEAL, BROWN];

export const PAPER = colour("#ffffff", "#13161e");
export const INK = colour("#1c1d26", "#e9eaf1");

/** The cloud's modules keep their colours in every machine. */
export function colourOf(group: string, index: number): Colour {
  return OF_CLOUD.get(group) ?? IN_TURN[index % IN_TURN.length] ?? GREY;
}
