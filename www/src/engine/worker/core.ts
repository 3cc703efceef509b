/** The bindings of whichever edition of the module this worker was given. */

import type { Failure } from "../core-types.js";
import * as full from "../generated/full/satlab.js";
import * as starter from "../generated/starter/satlab.js";
import type { CompiledModule } from "../protocol.js";

export type { Input, Settings, Solving } from "../generated/full/satlab.js";

/** What both editions have. They are built from one source, so one's types serve for both. */
type Common = Pick<typeof full, "Input" | "Settings" | "Solving" | "catalog" | "ksat">;

export let core: Common = full;

export async function initialize({ edition, module }: CompiledModule): Promise<WebAssembly.Memory> {
  const bindings = edition === "full" ? full : starter;
  core = bindings;
  return (await bindings.default({ module_or_path: module })).memory;
}

/** What only the full edition has. Without it the job fails, and the host runs it again there. */
export function fullCore(): typeof full {
  const failure: Failure = { kind: "left-out", message: "the job needs the full module" };
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- an `Error` would count as a trap
  if (core !== full) throw failure;
  return full;
}
