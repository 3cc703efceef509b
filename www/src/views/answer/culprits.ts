/** The constraints that conflict, or the soft ones that a model breaks: listed, and marked in the editor. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { Conflict } from "../../engine/api/evidence.js";
import type { Constraint } from "../../engine/common/core.js";
import { Action } from "../shared/action.js";
import { rangeOf, renderPager } from "../shared/pager.js";
import { counted } from "../shared/words.js";
import { Detail, detailStyles } from "./detail.js";

/** Nobody asked for the conflict, so at first it gets only this long. */
const UNASKED_SECONDS = 2;
const PAGE_SIZE = 12;
const LONGEST_QUOTE = 200;

class Culprits extends Detail {
  readonly #search = new Action<(Conflict & { text: string }) | undefined>(this);
  #page = 0;
  #marked: Constraint[] | undefined;

  static override styles = [
    detailStyles,
    css`
      ul {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 0.375rem 1rem;
        align-items: baseline;
        padding: 0.75rem 1rem;
        border-left: 3px solid var(--no);
        border-radius: 0.25rem 0.5rem 0.5rem 0.25rem;
        background: var(--sunken);
      }
      li {
        display: contents;
      }
      li button {
        color: var(--muted);
        font-size: 0.875rem;
        text-align: left;
      }
      code {
        font-size: 1rem;
        overflow-wrap: anywhere;
      }
    `,
  ];

  get #isConflict(): boolean {
    return this.result.status === "unsat";
  }

  override willUpdate(): void {
    if (this.hasUpdated) return;
    this.#find(UNASKED_SECONDS);
  }

  #find(timeout?: number): void {
    this.#page = 0;
    const before = this.#search.value;
    void this.#search.start(async (signal) => {
      const [evidence, text] = await Promise.all([this.evidence(), this.context.text()]);
      if (!this.#isConflict) return { constraints: await evidence.broken(), isMinimal: true, text };
      const conflict = await evidence.conflict({ signal, timeout });
      const isBetter =
        conflict && conflict.constraints.length <= (before?.constraints.length ?? Infinity);
      return isBetter ? { ...conflict, text } : before;
    });
  }

  override updated(): void {
    const constraints = this.#search.value?.constraints;
    if (constraints === this.#marked || !this.isConnected) return;
    this.#marked = constraints;
    this.context.mark(
      constraints ?? [],
      this.#isConflict ? "Part of the conflict" : "Broken by the model",
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.#marked) this.context.mark([], "");
  }

  override render(): TemplateResult {
    const { value, isBusy, problem } = this.#search;
    const action = isBusy
      ? html`<span class="muted">Searching…</span>
          <button class="link" @click=${() => this.#search.abort()}>Give up</button>`
      : html`<button @click=${() => this.#find()}>
          ${value ? "Make it minimal" : "Find the conflict"}
        </button>`;
    return html`
      <h2 class="caption">${this.#isConflict ? "The conflict" : "Broken constraints"}</h2>
      ${
        value
          ? html`<p>${this.#explain(value)}</p>
              ${this.#list(value.constraints, value.text)}`
          : nothing
      }
      ${problem ? html`<p class="problem" role="alert">${problem}</p>` : nothing}
      ${this.#isConflict && !value?.isMinimal ? html`<div class="row">${action}</div>` : nothing}
    `;
  }

  #explain({ constraints: { length }, isMinimal }: Conflict): string {
    if (!this.#isConflict)
      return `This model breaks ${counted(length, "soft constraint")}, marked in the editor.`;
    if (length === 1) return "This constraint, marked in the editor, can never hold.";
    const rest = isMinimal
      ? "Drop any one of them, and the others can."
      : "Some of them may not be needed for that.";
    return `These ${counted(length, "constraint")}, marked in the editor, cannot all hold. ${rest}`;
  }

  #list(constraints: Constraint[], text: string): TemplateResult {
    const page = { index: this.#page, size: PAGE_SIZE, total: constraints.length };
    const item = (place: Constraint): TemplateResult => html`
      <li>
        <button class="link" @click=${() => this.context.reveal(place)}>Line ${place.line}</button>
        <code
          >${text.slice(place.from, Math.min(place.to, place.from + LONGEST_QUOTE))}${place.to - place.from > LONGEST_QUOTE ? "…" : ""}</code
        >
      </li>
    `;
    const turnTo = (index: number): void => {
      this.#page = index;
      this.requestUpdate();
    };
    return html`<ul>
        ${constraints.slice(...rangeOf(page)).map(item)}
      </ul>
      ${renderPager(page, turnTo)}`;
  }
}

customElements.define("satlab-culprits", Culprits);
