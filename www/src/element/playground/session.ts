/** Keeps the answer in step with the text and the settings. Touches no DOM. */

import type { PartialAnswer } from "../../engine/api/collector.js";
import type { Engine } from "../../engine/api/engine.js";
import type { Summary, Task } from "../../engine/common/core.js";
import { asSatlabError } from "../../engine/common/errors.js";
import type { LinkSettings } from "../../engine/links/link.js";
import type { RacePicture } from "../../engine/pool/race-log.js";
import type { TimedPicture } from "../../engine/pool/spread.js";
import type { RunState } from "../../views/shared/view.js";

/** Most answers come sooner than this, and showing "Solving" before them would only flicker. */
const SHOW_WORK_AFTER_MS = 80;

export interface Question {
  text: () => Promise<string>;
  settings: LinkSettings;
  /** Whether to gather a picture of a parallel search. */
  watches: boolean;
  /** Waits this long for the next keystroke first. */
  delayMs?: number;
  /** In seconds. */
  timeout?: number | undefined;
}

export class Session {
  summary: Summary | undefined;
  picture: TimedPicture | undefined;
  race: RacePicture | undefined;
  run: RunState = { phase: "working" };
  readonly #engine: Engine;
  readonly #onChange: () => void;
  /** Identifies the latest question. News of any earlier one is dropped. */
  #current = new AbortController();

  constructor(engine: Engine, onChange: () => void) {
    this.#engine = engine;
    this.#onChange = onChange;
  }

  stop(): void {
    this.#current.abort();
  }

  /** Drops the current question, because the text is about to change. */
  forget(): AbortController {
    this.stop();
    this.#current = new AbortController();
    this.summary = this.picture = this.race = undefined;
    this.run = { phase: "working" };
    const mine = this.#current;
    setTimeout(() => {
      if (mine === this.#current && this.run.phase === "working") this.#onChange();
    }, SHOW_WORK_AFTER_MS);
    return mine;
  }

  async ask(question: Question): Promise<void> {
    const mine = this.forget();
    const isCurrent = (): boolean => mine === this.#current;
    const show = (run: RunState): void => {
      if (!isCurrent()) return;
      this.run = run;
      this.#onChange();
    };
    try {
      if (question.delayMs) await pause(question.delayMs, mine.signal);
      if (!isCurrent()) return;
      const text = await question.text();
      if (!/\S/.test(text)) {
        show({ phase: "blank" });
        return;
      }
      const { task, method, format, name, seed, early, workers, split, leaf } = question.settings;
      let partial: PartialAnswer | undefined;
      const result = await this.#engine.run(text, {
        // The engine refuses a name that it does not know.
        task: task as Task | undefined,
        method,
        format,
        fileName: name,
        set: question.settings.set,
        declarations:
          question.settings.exercise === "encode" ? question.settings.target : undefined,
        isEdited: true,
        marginals: true,
        seed: Number(seed ?? 0),
        earlyStop: early === "1",
        learningOnly: question.settings.learning === "only",
        dontCares: question.settings.dontcares === "1",
        workers: numberOf(workers),
        split,
        order: method === "bdd" ? question.settings.order : undefined,
        leafVariables: numberOf(leaf),
        onPicture: question.watches
          ? (picture) => {
              if (isCurrent()) this.picture = picture;
            }
          : undefined,
        onRace: (race) => {
          if (isCurrent()) this.race = race;
        },
        timeout: question.timeout,
        signal: mine.signal,
        onLoading: (loaded) => show({ phase: "working", loaded }),
        onRead: (summary) => {
          if (isCurrent()) [this.summary, this.run] = [summary, { phase: "working" }];
        },
        onPartial: (latest) => (partial = latest),
        onProgress: (progress) => show({ phase: "working", progress, partial }),
      });
      show({ phase: "ended", result });
    } catch (error) {
      show({
        phase: "failed",
        error: asSatlabError(error),
      });
    }
  }
}

function numberOf(setting: string | undefined): number | undefined {
  return setting === undefined ? undefined : Number(setting);
}

function pause(milliseconds: number, signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => {
    setTimeout(resolve, milliseconds);
    signal.addEventListener("abort", resolve);
  });
}
