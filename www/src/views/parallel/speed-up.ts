/** Times one fixed count with more and more workers. */

import { LitElement, type TemplateResult, css, html } from "lit";
import type { Engine } from "../../engine/engine.js";
import { MOST_WORKERS } from "../../engine/options.js";
import { messageOf } from "../../engine/errors.js";
import { basics } from "../styles.js";
import { counted, duration, sentence } from "../words.js";

const INSTANCE = { k: 3, variables: 33, clauses: 66, seed: 1 };

class SpeedUp extends LitElement {
  static override properties = { engine: { attribute: false } };
  declare engine: Engine;

  #running: AbortController | undefined;
  #times: [workers: number, seconds: number][] = [];
  #problem = "";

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

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#running?.abort();
  }

  async #measure(): Promise<void> {
    const { signal } = (this.#running = new AbortController());
    [this.#times, this.#problem] = [[], ""];
    this.requestUpdate();
    try {
      const most = Math.min(MOST_WORKERS, Math.max(2, this.engine.cores));
      const text = await this.engine.ksat(INSTANCE);
      const options = { task: "count", method: "brute", signal } as const;
      // Starts the workers and warms them up, which is no part of the speed.
      await this.engine.run(text, { ...options, workers: most, timeout: 0.4 });
      for (const workers of [1, 2, 4, 8, 16, 32].filter((count) => count < most).concat(most)) {
        const { status, stats } = await this.engine.run(text, { ...options, workers });
        if (status === "unknown") break;
        this.#times.push([workers, stats.seconds]);
        this.requestUpdate();
      }
    } catch (error) {
      this.#problem = sentence(messageOf(error));
    }
    this.#running = undefined;
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const alone = this.#times[0]?.[1] ?? 0;
    return html`
      <p class="muted">
        Counts the models of one random formula by trying all 2³³ assignments. Anything else that
        runs meanwhile lowers the result.
      </p>
      <button @click=${() => (this.#running ? this.#running.abort() : void this.#measure())}>
        ${this.#running ? "Cancel the measurement" : "Measure the speed-up"}
      </button>
      <ul aria-live="polite">
        ${this.#times.map(([workers, seconds]) => html`<li>${counted(workers, "worker")}: ${duration(seconds)}, <b>${(alone / seconds).toFixed(2)} ×</b></li>`)}
      </ul>
      <p>${this.#problem}</p>
    `;
  }
}

customElements.define("satlab-speed-up", SpeedUp);
