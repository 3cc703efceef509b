/** The package's functions. browser/index.ts and node/index.ts bind them to their platform. */

import { Engine } from "./engine.js";
import type { Platform } from "./protocol.js";
import type { Catalog, Result, SolveOptions } from "./types.js";

export interface Api {
  /**
   * Answers a task for a formula or a DIMACS file, in a worker. Bytes may be in any encoding that
   * the page opens, and gzipped. Rejects with a `SatlabError` if the input or an option is bad.
   */
  solve: (input: string | Uint8Array | Blob, options?: SolveOptions) => Promise<Result>;
  /** The names of the tasks and formats, and the table of methods. */
  catalog: () => Promise<Catalog>;
}

export function createApi(platform: Platform): Api {
  const engine = new Engine(platform);
  return { solve: engine.solve.bind(engine), catalog: engine.catalog };
}
