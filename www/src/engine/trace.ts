/** A molecular algorithm's run, step by step, as crate/wasm hands it over. */

/** The methods, with the names that Carley's thesis gives them. */
export const DNA_METHODS: Record<string, string | undefined> = {
  lipton: "Lipton",
  "ogihara-ray": "Ogihara-Ray",
  distribution: "Distribution",
};

export const COUNTED_OPERATIONS = ["mix", "extract", "append", "split", "purify"] as const;

export interface TubeContent {
  tube: number;
  size: number;
  /** Its first strands, with a letter a variable: `T`, `F`, or `.` for no value. */
  sample: string[];
}

export interface TraceStep {
  line: number;
  operation: (typeof COUNTED_OPERATIONS)[number] | "detect" | "discard" | "start";
  clause?: number | undefined;
  /** As in DIMACS. */
  literal?: number | undefined;
  /** The tubes that changed, the target first. */
  changes: [TubeContent, ...TubeContent[]];
}

export interface Trace {
  pseudocode: string[];
  tubes: string[];
  /** Of the user's variables. The helpers follow them. */
  names: string[];
  /** The DNA for the start, then for each variable and its negation. */
  words: string[];
  clauses: number[][];
  steps: TraceStep[];
  /** Set if the run ended at the limit on strands. */
  overflow?: string | undefined;
}
