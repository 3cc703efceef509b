// Uses every public type. It only has to compile.

import * as satlab from "satlab";

const stop: satlab.StopOptions = { signal: new AbortController().signal, timeout: 1 };
const task: satlab.Task = "maxsat";
const reading: satlab.ReadOptions = { task, format: "cnf", fileName: undefined };
const options: satlab.SolveOptions = {
  ...stop,
  ...reading,
  ...{ method: "auto", workers: 2, seed: 1, earlyStop: true, maxStrands: 9, split: "clause" },
  ...{ leafVariables: undefined, limit: Infinity, dontCares: true, conflict: true, proof: true },
  onModel: (model: Record<string, boolean>) => model,
  onProgress: ({ stats, share, cost, lowerBound }: satlab.Progress) => [
    stats.seconds,
    share,
    cost,
    lowerBound,
  ],
};

interface Known {
  task: satlab.Task;
  method: string;
  status: satlab.Status;
  reason?: satlab.Reason;
  model?: Record<string, boolean>;
  models?: Record<string, boolean>[];
  backbone?: Record<string, boolean>;
  winner?: string;
  count?: string;
  cost?: string;
  lowerBound?: string;
  broken?: satlab.Constraint[];
  conflict?: satlab.Constraint[];
  proof?: satlab.Proof;
  notices: string[];
  stats: satlab.Stats;
}

export const known: Known = await satlab.solve("a", options);
export const result: satlab.Result = known;
export const place: satlab.Place = { line: 1, column: 1, from: 0, to: 1 };
export const constraint: satlab.Constraint = { ...place, index: 0 };
export const progress: satlab.Progress = { stats: { seconds: 1, conflicts: 2 } };

const target: satlab.ConvertOptions = { ...reading, to: "cnf", notation: "latex", dimacs: false };
export const conversion: satlab.Conversion = await satlab.convert(new Uint8Array(), target);
export const keeps: satlab.Keeps | undefined = conversion.keeps;
export const comparison: satlab.Comparison = await satlab.equivalent("a", new Blob(), stop);
export const verdict: satlab.ProofVerdict = await satlab.checkProof("a", "0", {
  ...reading,
  ...stop,
});
export const flaw: { flaw?: string } = verdict;
export const allocation: satlab.Allocation = await satlab.allocateRegisters("", { registers: 2 });
export const catalog: satlab.Catalog = await satlab.catalog();
export const method: satlab.Method = {
  name: "",
  title: "",
  summary: "",
  tasks: [],
  parallelTasks: [],
};
export const kind: satlab.ErrorKind = new satlab.SatlabError("syntax", "why", place).kind;

export const seed: number | undefined = options.seed;
