/** Recorded runs, played back: one algorithm, or all three side by side. */

import { LitElement, type PropertyValues, type TemplateResult, css, html } from "lit";
import type { LinkSettings } from "../../engine/links/link.js";
import { DebouncedSettings } from "../shared/debounced-settings.js";
import { Playback, playerStyles, renderPlayer } from "../shared/playback.js";
import { basics } from "../shared/styles.js";
import { type Run, benchStyles, renderBench, variableName } from "./bench.js";
import "./chart.js";
import type { Draw } from "./chart.js";
import { MARGINS, sizeChart } from "./size-chart.js";

const MOST_NAMED = 40;

class Protocol extends LitElement {
  static override properties = {
    runs: { attribute: false },
    settings: { attribute: false },
    change: { attribute: false },
  };
  declare runs: Run[];
  declare settings: LinkSettings;
  declare change: (settings: LinkSettings) => void;

  readonly #debounced = new DebouncedSettings((settings) => this.change(settings));
  #playback = new Playback(0, 0, () => undefined);
  #chart: Draw | undefined;

  static override styles = [
    basics,
    benchStyles,
    playerStyles,
    css`
      :host,
      .benches {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.5rem 1rem;
      }
      .several {
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 15rem), 1fr));
      }
      p {
        overflow-wrap: anywhere;
      }
      .player {
        position: sticky;
        top: 0;
        z-index: 1;
        background: var(--card);
      }
      .sizes {
        position: relative;
        grid-column: 1 / -1;
        align-self: end;
      }
      @container (min-width: 1120px) {
        .alone {
          grid-template: "name counts" auto "doing tubes" auto "code tubes" 1fr "code sizes" auto / 17.5rem minmax(
              0,
              1fr
            );
        }
        .alone .sizes {
          grid-area: sizes;
        }
        .alone .code {
          align-self: start;
        }
        .alone h2 {
          align-self: end;
        }
      }
      .cursor {
        position: absolute;
        top: ${MARGINS.marginTop}px;
        bottom: ${MARGINS.marginBottom}px;
        left: calc(
          ${MARGINS.marginLeft}px + var(--share) *
            (100% - ${MARGINS.marginLeft + MARGINS.marginRight}px)
        );
        border-left: 1px solid var(--ink);
      }
    `,
  ];

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#playback.pause();
    this.#debounced.cancel();
  }

  override willUpdate(changed: PropertyValues): void {
    const isForeign = this.#debounced.compare(this.settings);
    if (!changed.has("runs") && !isForeign("operation")) return;
    const total = Math.max(...this.runs.map(({ recording }) => recording.steps.length));
    if (changed.has("runs")) this.#chart = sizeChart(this.runs, total);
    this.#playback.pause();
    this.#debounced.cancel();
    this.#playback = new Playback(
      total,
      Math.floor(Number(this.settings.operation ?? Infinity)),
      () => {
        const { isAtEnd, step } = this.#playback;
        this.#debounced.write({ operation: isAtEnd ? undefined : String(step) });
        this.requestUpdate();
      },
    );
  }

  override render(): TemplateResult {
    const { step, total } = this.#playback;
    const isSeveral = this.runs.length > 1;
    const spellsDna = this.settings.notation === "dna";
    const isLong = this.runs.some(({ recording }) => recording.words.length > 13);
    const listed = isLong || spellsDna ? 3 : 16;
    return html`
      ${renderPlayer(this.#playback, "Steps so far")}
      <div class="benches ${isSeveral ? "several" : "alone"}">
        ${this.runs.map((run) => renderBench(run, { step, spellsDna, listed }))}
        <div class="sizes">
          <satlab-chart .draw=${this.#chart}></satlab-chart>
          <div class="cursor" .style=${`--share: ${step / total}`}></div>
        </div>
      </div>
      <p class="muted">${this.#key(spellsDna)}</p>
    `;
  }

  /** What the letters of a strand stand for. */
  #key(spellsDna: boolean): string {
    const recording = this.runs[0]?.recording;
    if (!recording) return "";
    const { words, names } = recording;
    const count = (words.length - 1) / 2;
    const entries = Array.from(
      { length: Math.min(MOST_NAMED, spellsDna ? count : names.length) },
      (_, index) => {
        const name = variableName(recording, index);
        return spellsDna
          ? `${name} is ${words[2 * index + 1] ?? ""}, ¬${name} is ${words[2 * index + 2] ?? ""}`
          : `${index + 1} is ${name}`;
      },
    );
    const isPlain =
      !spellsDna && names.every((_, index) => variableName(recording, index) === `x${index + 1}`);
    const more = (spellsDna ? count : names.length) > MOST_NAMED ? "; and so on" : "";
    const helpers =
      count > names.length
        ? ` The last ${count - names.length} variables are helpers, from turning the formula into clauses.`
        : "";
    const start = spellsDna
      ? `A strand starts with ${words[0] ?? ""}`
      : "A strand is S and then its variables' values, in order or by number";
    return `${isPlain ? start : [start, ...entries].join("; ") + more}.${helpers}`;
  }
}

customElements.define("satlab-protocol", Protocol);
