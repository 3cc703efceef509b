/** Whether another formula says the same as the editor's. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { type Compared, compare } from "../../engine/api/compare.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { renderPictures } from "../pictures/pictures.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import { sentence } from "../shared/words.js";
import { detailStyles } from "./detail.js";
import { renderValues } from "./values.js";

const SECONDS = 10;

class Compare extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(
    this,
    ({ second, ...first }: ReadRequest & { second: string }, { signal }) =>
      compare(this.context.engine, { ...first, isEdited: true }, second, {
        signal,
        timeout: SECONDS,
      }),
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
    if (second.trim()) this.#task.follow(this.context, (formula) => ({ ...formula, second }));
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
    const { state, last } = this.#task;
    if (state.phase === "failed")
      return html`<p class="problem">${sentence(state.error.message)}</p>`;
    return state.phase === "done" && last ? verdictOf(last) : html`<p class="muted">Comparing…</p>`;
  }
}

function verdictOf({ comparison, drawing }: Compared): TemplateResult {
  const { status, counterexample, holds } = comparison;
  if (status === "equivalent")
    return html`<p><b>Equivalent.</b> The same assignments make both true.</p>`;
  if (!counterexample) return html`<p>There is no answer after ${SECONDS} seconds.</p>`;
  const [yes, no] =
    holds === "first" ? ["the editor’s formula", "this one"] : ["this formula", "the editor’s"];
  return html`<p><b>Not equivalent.</b> These values make ${yes} true and ${no} false.</p>
    ${drawing ? renderPictures(drawing) : renderValues(counterexample, "Counterexample")}`;
}

customElements.define("satlab-compare", Compare);
