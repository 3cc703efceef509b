import { BASICS } from "./basics.js";
import type { Example } from "./example.js";
import { MODELS } from "./models.js";
import { PAPERS } from "./papers.js";
import { PUZZLES } from "./puzzles.js";
import { WORKINGS } from "./workings.js";

export const GROUPS: Record<string, Example[]> = {
  "First steps": BASICS,
  Models: MODELS,
  Puzzles: PUZZLES,
  "Show the work": WORKINGS,
  "From the papers": PAPERS,
};
