/** The core's tables, and the types of all that crosses its boundary. The build generates both. */

export type * from "../generated/satlab.js";
export { CATALOG, MENUS, MODULE_BYTES } from "../generated/tables.js";
