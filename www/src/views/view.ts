/** What the shell gives a view. */

import type { TemplateResult } from "lit";
import type { Summary } from "../engine/core-types.js";
import type { Engine, Outcome } from "../engine/engine.js";
import type { SatlabError } from "../engine/errors.js";
import type { Link, LinkSettings } from "../engine/link.js";
import type { Sight } from "../engine/sight.js";
import type { Catalog, Progress } from "../engine/types.js";

export type RunState =
  | { phase: "blank" }
  | { phase: "working"; progress?: Progress }
  | { phase: "ended"; outcome: Outcome }
  | { phase: "failed"; error: SatlabError };

export interface ViewContext {
  engine: Engine;
  text: () => Promise<string>;
  catalog: Catalog | undefined;
  settings: LinkSettings;
  /** Absent while the text cannot be read. */
  summary: Summary | undefined;
  run: RunState;
  /** Of the run, if it is spread over workers and the view `watches`. */
  sight: Sight | undefined;
  /** Changes settings, which go into links and the draft. */
  change: (settings: LinkSettings) => void;
  /** Puts an example in the editor. */
  open: (example: Link & { title: string }) => void;
}

export interface View {
  /** The name used in links. */
  name: string;
  title: string;
  /** Whether it shows the run itself, which must then gather a picture. */
  watches?: true;
  /** Defines the element that `render` uses. */
  load?: () => Promise<unknown>;
  render: (context: ViewContext) => TemplateResult;
}
