/** What the shell gives a view. */

import type { TemplateResult } from "lit";
import type { PackedResult, PartialAnswer } from "../../engine/api/collector.js";
import type { Engine } from "../../engine/api/engine.js";
import type { Progress } from "../../engine/api/types.js";
import type { Place, Summary } from "../../engine/common/core.js";
import type { SatlabError } from "../../engine/common/errors.js";
import type { Link, LinkSettings } from "../../engine/links/link.js";
import type { RacePicture } from "../../engine/pool/race-log.js";
import type { TimedPicture } from "../../engine/pool/spread.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";

/** `loaded` is the share of the module that has arrived, while the run waits for it. */
export type RunState =
  | { phase: "blank" }
  | { phase: "working"; loaded?: number; progress?: Progress; partial?: PartialAnswer | undefined }
  | { phase: "ended"; result: PackedResult }
  | { phase: "failed"; error: SatlabError };

export interface ViewContext {
  engine: Engine;
  text: () => Promise<string>;
  settings: LinkSettings;
  /** Absent while the text cannot be read. */
  summary: Summary | undefined;
  run: RunState;
  /** Of the run, if it is spread over workers and the view `watches`. */
  picture: TimedPicture | undefined;
  /** Of the run, if it is one of `auto` that solvers can race. */
  race: RacePicture | undefined;
  /** Changes settings, which go into links and the draft. */
  change: (settings: LinkSettings) => void;
  /** Marks constraints in the editor, until the text changes or this is called again. */
  mark: (places: Place[], meaning: string, isGood?: boolean) => void;
  /** Selects a stretch of the editor's text. */
  reveal: (place: Place) => void;
  /** Puts an example in the editor. */
  open: (example: Link & { title: string }) => void;
}

/** The editor's text, with what it takes to read it as the run did. */
export async function readingOf({ text, summary, settings }: ViewContext): Promise<ReadRequest> {
  const { format, task, set } = summary ?? {};
  return { text: await text(), format, task, set, fileName: settings.name };
}

/** What the run has found, so far or in the end. */
export function answerOf(run: RunState): PartialAnswer | undefined {
  return run.phase === "working" ? run.partial : run.phase === "ended" ? run.result : undefined;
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
