/** The package's functions. browser/index.ts and node/index.ts bind them to their platform. */

import type { Assignments } from "./core-types.js";
import { compare } from "./compare.js";
import { decodeText } from "./decode.js";
import { Engine } from "./engine.js";
import { SatlabError, demand, describe } from "./errors.js";
import { assemble, checkProof } from "./evidence.js";
import { records } from "./model.js";
import { checkOptions } from "./options.js";
import type { Platform } from "./protocol.js";
import { runWithEvidence, toResult } from "./result.js";
import type {
  Allocation,
  Catalog,
  Comparison,
  Conversion,
  ConvertOptions,
  ProofVerdict,
  ReadOptions,
  Result,
  SolveOptions,
  StopOptions,
} from "./types.js";

/** Bytes may be in any encoding that the page opens, and gzipped. */
type Input = string | Uint8Array | Blob;

/** Each works in a worker, and rejects with a `SatlabError` if the input or an option is bad. */
export interface Api {
  /** Answers a task for a formula, or a DIMACS, WCNF, QDIMACS or QCIR file. */
  solve: (input: Input, options?: SolveOptions) => Promise<Result>;
  /** The input in another form. */
  convert: (input: Input, options: ConvertOptions) => Promise<Conversion>;
  /** Whether the hard constraints of two inputs have the same models. Variables are matched by name. */
  equivalent: (first: Input, second: Input, options?: StopOptions) => Promise<Comparison>;
  /** Checks a DRAT proof, as text or binary, that the input is unsatisfiable (or, by `task`, valid). */
  checkProof: (
    input: Input,
    proof: Input,
    options?: ReadOptions & StopOptions,
  ) => Promise<ProofVerdict>;
  /** Compiles straight-line code with the fewest loads and stores. */
  allocateRegisters: (
    code: Input,
    options: { registers: number } & StopOptions,
  ) => Promise<Allocation>;
  /** The names of the tasks and formats, and the table of methods. */
  catalog: () => Promise<Catalog>;
}

/** The longest string that every JavaScript engine takes, with some to spare. */
const MAX_PROOF_BYTES = 500e6;

export function createApi(platform: Platform): Api {
  const engine = new Engine(platform);
  return {
    solve: async (input, options) => solve(engine, await textOf(input), options),
    convert: async (input, options) => convert(engine, await textOf(input), options),
    equivalent: async (first, second, { signal, timeout } = {}) =>
      compare(engine, { text: await textOf(first) }, await textOf(second), { signal, timeout }),
    allocateRegisters: async (code, options) =>
      allocateRegisters(engine, await textOf(code), options),
    async checkProof(input, proof, options = {}) {
      checkOptions(options);
      demand(
        typeof proof === "string" || isBytes(proof),
        "the proof must be a string, a Uint8Array or a Blob",
      );
      const { task, format, fileName, signal, timeout } = options;
      const bytes = new Uint8Array(await new Blob([proof as BlobPart]).arrayBuffer());
      return checkProof(engine, { text: await textOf(input), task, format, fileName }, bytes, {
        signal,
        timeout,
      });
    },
    catalog: engine.catalog,
  };
}

function isBytes(input: unknown): boolean {
  return input instanceof Blob || ArrayBuffer.isView(input);
}

function textOf(input: Input): Promise<string> {
  if (typeof input === "string") return Promise.resolve(input);
  demand(isBytes(input), "the input must be a string, a Uint8Array or a Blob");
  return decodeText(input);
}

export async function solve(
  engine: Engine,
  text: string,
  options: SolveOptions = {},
): Promise<Result> {
  const { onModel } = options;
  const onRows =
    onModel && ((rows: Assignments): void => records(rows).forEach((row) => onModel(row)));
  let drat = "";
  const onProof = (piece: Uint8Array): void => {
    if (drat.length + piece.length > MAX_PROOF_BYTES)
      throw new SatlabError(
        "limit",
        "the proof is longer than 500 MB; `satlab solve --proof` takes any length",
      );
    drat += new TextDecoder().decode(piece);
  };
  const backed = await runWithEvidence(engine, text, {
    ...options,
    onRows,
    onProof: options.proof ? onProof : undefined,
  });
  if (onRows && backed.models) onRows(backed.models);
  const result = await toResult(onRows ? { ...backed, models: undefined } : backed);
  if (!backed.isProved) return result;
  const { evidence } = backed;
  return {
    ...result,
    proof: { drat, ...(!evidence.refutesInput && { clauses: await evidence.refutedClauses() }) },
  };
}

export async function convert(
  engine: Engine,
  text: string,
  options: ConvertOptions,
): Promise<Conversion> {
  demand(
    typeof (options as Partial<ConvertOptions> | undefined)?.to === "string",
    "to must name a target",
  );
  checkOptions(options);
  const { to, notation, dimacs, task, format, fileName } = options;
  demand(["string", "undefined"].includes(typeof notation), "notation must be a string");
  const request = { text, task, format, fileName };
  const { notices } = await engine.read(request);
  const { keeps, text: written } = await engine.ask("convert", {
    ...request,
    to,
    notation,
    dimacs,
  });
  return { text: written, ...(keeps && { keeps }), notices: notices.map(describe) };
}

export async function allocateRegisters(
  engine: Engine,
  code: string,
  { registers, signal, timeout }: { registers: number } & StopOptions,
): Promise<Allocation> {
  const formula = await engine.registerFormula({ code, registers });
  const { status, reason, model, cost } = await engine.run(formula, { signal, timeout });
  const assembly = model && (await assemble(engine, formula, model));
  const lines = assembly && [...assembly.notes.map((note) => `; ${note}`), ...assembly.code];
  return {
    formula,
    status,
    ...(reason && { reason }),
    ...(lines && cost && { code: lines, cost }),
  };
}
