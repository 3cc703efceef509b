import { createApi } from "../api/api.js";
import { platform } from "./platform.js";

export { SatlabError } from "../common/errors.js";
export type * from "../api/types.js";

export const { solve, convert, equivalent, checkProof, allocateRegisters, catalog } =
  createApi(platform);
