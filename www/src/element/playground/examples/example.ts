import type { LinkSettings } from "../../../engine/links/link.js";

/** The tests solve each one against an answer of their own. */
export interface Example {
  title: string;
  hint: string;
  text: string;
  settings?: LinkSettings;
}
