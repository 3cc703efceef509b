import { generateFamily } from "../../../engine/api/families.js";
import { BASICS } from "./basics.js";
import type { Example } from "./example.js";
import { PAPERS } from "./papers.js";
import { PUZZLES } from "./puzzles.js";
import { WORKINGS } from "./workings.js";

const family =
  (family: string, ...numbers: number[]): Example["text"] =>
  (engine) =>
    generateFamily(engine, { family, numbers, seed: 1 });

const CLASSICS: Example[] = [
  {
    title: "Eight queens",
    hint: "How many ways are there?",
    settings: { task: "count" },
    text: family("queens", 8),
  },
  {
    title: "Three colours",
    hint: "Colouring a small random graph",
    text: family("colouring", 8, 12, 3),
  },
  {
    title: "Odd and even",
    hint: "Parity, which clauses are bad at",
    settings: { view: "trace" },
    text: family("parity", 4),
  },
  {
    title: "Too many pigeons",
    hint: "Small, obvious, and very hard",
    text: family("pigeonhole", 12),
  },
];

export const GROUPS: Record<string, Example[]> = {
  "First steps": BASICS,
  Puzzles: PUZZLES,
  "Show the work": WORKINGS,
  Classics: CLASSICS,
  "From the papers": PAPERS,
};
