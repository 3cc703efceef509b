/** What the shell gives a view. */

import type { TemplateResult } from "lit";
import type { Summary } from "../engine/core-types.js";
import type { Engine } from "../engine/engine.js";
import type { SatlabError } from "../engine/errors.js";
import type { Link, LinkSettings } from "../engine/link.js";
import type { Found, Outcome } from "../engine/outcome.js";
import type { Sight } from "../engine/sight.js";
import type { Catalog, Place, Progress } from "../engine/types.js";

export type RunState =
  | { phase: "blank" }
  | { phase: "working"; progress?: Progress; found?: Found | undefined }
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
  /** Marks constraints in the editor, until the text changes or this is called again. */
  mark: (places: Place[], meaning: string) => void;
  /** Selects a stretch of the editor's text. */
  reveal: (place: Place) => void;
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
