import type { Engine } from "../../../engine/api/engine.js";
import type { LinkSettings } from "../../../engine/links/link.js";

/** The tests solve each one against an answer of their own. */
export interface Example {
  title: string;
  hint: string;
  text: string | ((engine: Engine) => Promise<string>);
  settings?: LinkSettings;
}

export function textOf({ text }: Example, engine: Engine): Promise<string> {
  return typeof text === "string" ? Promise.resolve(text) : text(engine);
}
