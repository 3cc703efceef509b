/** Times one fixed count with more and more workers. */

import { LitElement, type TemplateResult, css, html } from "lit";
import type { Engine } from "../../engine/api/engine.js";
import { MOST_WORKERS } from "../../engine/api/options.js";
import { Action } from "../shared/action.js";
import { basics } from "../shared/styles.js";
import { counted, duration } from "../shared/words.js";

const INSTANCE = { k: 3, variables: 33, clauses: 66, seed: 1 };

class SpeedUp extends LitElement {
  static override properties = { engine: { attribute: false } };
  declare engine: Engine;

  readonly #action = new Action(this);
  #times: [workers: number, seconds: number][] = [];

  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        justify-items: start;
        gap: 0.5rem;
      }
      ul {
        list-style: none;
      }
    `,
  ];

  readonly #measure = async (signal: AbortSignal): Promise<void> => {
    this.#times = [];
    const most = Math.min(MOST_WORKERS, Math.max(2, this.engine.cores));
    const text = await this.engine.ask("ksat", INSTANCE);
    const options = { task: "count", method: "brute", signal } as const;
    // Starts the workers and warms them up, which is no part of the speed.
    await this.engine.run(text, { ...options, workers: most, timeout: 0.4 });
    for (const workers of [1, 2, 4, 8, 16, 32].filter((count) => count < most).concat(most)) {
      const { status, stats } = await this.engine.run(text, { ...options, workers });
      if (status === "unknown") break;
      this.#times.push([workers, stats.seconds]);
      this.requestUpdate();
    }
  };

  override render(): TemplateResult {
    const { isBusy, problem } = this.#action;
    const alone = this.#times[0]?.[1] ?? 0;
    return html`
      <p class="muted">
        Counts the models of one random formula by trying all 2³³ assignments. Anything else that
        runs meanwhile lowers the result.
      </p>
      <button @click=${() => (isBusy ? this.#action.abort() : this.#action.start(this.#measure))}>
        ${isBusy ? "Cancel the measurement" : "Measure the speed-up"}
      </button>
      <ul aria-live="polite">
        ${this.#times.map(([workers, seconds]) => html`<li>${counted(workers, "worker")}: ${duration(seconds)}, <b>${(alone / seconds).toFixed(2)} ×</b></li>`)}
      </ul>
      <p>${problem}</p>
    `;
  }
}

customElements.define("satlab-speed-up", SpeedUp);
