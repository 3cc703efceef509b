import { createApi } from "../api.js";
import { platform } from "./platform.js";

export type { ErrorKind } from "../core-types.js";
export { SatlabError } from "../errors.js";
export type * from "../types.js";

export const { solve, convert, equivalent, checkProof, allocateRegisters, catalog } =
  createApi(platform);
