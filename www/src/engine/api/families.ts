/** The families of instances that are written in the formula language, for the page and the command line. */

import type { FamilyRequest } from "../common/core.js";
import { demandWhole } from "../common/errors.js";
import type { Engine } from "./engine.js";

export interface Family {
  title: string;
  summary: string;
  /** In the order in which the core takes them, each with a value that makes a good first try. */
  numbers: [option: string, label: string, suggested: number][];
  isRandom: boolean;
}

export const FAMILIES: Record<string, Family> = {
  pigeonhole: {
    title: "Pigeonhole",
    summary: "One pigeon more than holes: unsatisfiable, and very hard for clause learning.",
    numbers: [["holes", "Holes", 6]],
    isRandom: false,
  },
  colouring: {
    title: "Graph colouring",
    summary: "A random graph. For three colours, about 2.3 edges a vertex is hardest.",
    numbers: [
      ["vertices", "Vertices", 12],
      ["edges", "Edges", 22],
      ["colours", "Colours", 3],
    ],
    isRandom: true,
  },
  queens: {
    title: "Queens",
    summary: "As many queens as rows, and none attacks another.",
    numbers: [["size", "Rows", 8]],
    isRandom: false,
  },
  parity: {
    title: "Parity",
    summary: "One sum in two orders, odd and even at once: unsatisfiable.",
    numbers: [["vars", "Variables", 16]],
    isRandom: true,
  },
};

export async function generateFamily(engine: Engine, request: FamilyRequest): Promise<string> {
  const labels = FAMILIES[request.family]?.numbers ?? [];
  request.numbers.forEach((value, index) =>
    demandWhole(labels[index]?.[0] ?? "a number", value, 0, 32),
  );
  return engine.ask("family", request);
}
