/** Whether another formula says the same as the editor's. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { compare } from "../../engine/compare.js";
import type { ReadRequest } from "../../engine/protocol.js";
import type { Comparison } from "../../engine/types.js";
import { Recorder } from "../recorder.js";
import type { ViewContext } from "../view.js";
import { sentence } from "../words.js";
import { detailStyles } from "./detail.js";
import { renderValues } from "./values.js";

const SECONDS = 10;

class Compare extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #recorder = new Recorder(
    ({ second, ...first }: ReadRequest & { second: string }, { signal }) =>
      compare(this.context.engine, first, second, { signal, timeout: SECONDS }),
    () => this.requestUpdate(),
  );

  static override styles = [
    detailStyles,
    css`
      :host {
        padding-bottom: 1rem;
      }
    `,
  ];

  get #second(): string {
    return this.context.settings.against ?? "";
  }

  override willUpdate(): void {
    const second = this.#second;
    if (second.trim()) this.#recorder.follow(this.context, (formula) => ({ ...formula, second }));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#recorder.cancel();
  }

  override render(): TemplateResult {
    const onInput = (event: Event): void =>
      this.context.change({ against: (event.target as HTMLTextAreaElement).value });
    return html`
      <textarea
        aria-label="The other formula"
        rows="2"
        spellcheck="false"
        placeholder="Is this the same?"
        .value=${live(this.#second)}
        @input=${onInput}
      ></textarea>
      <div aria-live="polite">
        ${this.#second.trim() && this.context.summary ? this.#renderVerdict() : nothing}
      </div>
    `;
  }

  #renderVerdict(): TemplateResult {
    const { state, last } = this.#recorder;
    if (state.phase === "failed")
      return html`<p class="problem">${sentence(state.error.message)}</p>`;
    return state.phase === "done" && last ? verdictOf(last) : html`<p class="muted">Comparing…</p>`;
  }
}

function verdictOf({ status, counterexample, holds }: Comparison): TemplateResult {
  if (status === "equivalent")
    return html`<p><b>Equivalent.</b> The same assignments make both true.</p>`;
  if (!counterexample) return html`<p>There is no answer after ${SECONDS} seconds.</p>`;
  const [yes, no] =
    holds === "first" ? ["the editor’s formula", "this one"] : ["this formula", "the editor’s"];
  return html`<p><b>Not equivalent.</b> These values make ${yes} true and ${no} false.</p>
    ${renderValues(counterexample, "Counterexample")}`;
}

customElements.define("satlab-compare", Compare);
