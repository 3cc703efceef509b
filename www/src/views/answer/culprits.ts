/**
 * The constraints that conflict, the premises that a conclusion needs, or the soft constraints that a
 * model breaks: listed, and marked in the editor.
 */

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

const WORDING = {
  conflict: { heading: "The conflict", mark: "Part of the conflict", find: "Find the conflict" },
  premises: {
    heading: "The premises needed",
    mark: "Needed for the conclusion",
    find: "Find them",
  },
  broken: { heading: "Broken constraints", mark: "Broken by the model", find: "" },
};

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
      .supports {
        border-color: var(--yes);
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

  get #kind(): keyof typeof WORDING {
    if (this.result.isArgument) return "premises";
    return this.result.status === "unsat" ? "conflict" : "broken";
  }

  /** Whether they are reasons for a conclusion, and nothing is wrong with them. */
  get #supports(): boolean {
    return this.#kind === "premises" && !this.#search.value?.isContradiction;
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
      if (this.#kind === "broken")
        return {
          constraints: await evidence.broken(),
          isMinimal: true,
          isContradiction: false,
          text,
        };
      const conflict = await evidence.conflict({ signal, timeout });
      const isBetter =
        conflict &&
        (conflict.isMinimal ||
          conflict.constraints.length <= (before?.constraints.length ?? Infinity));
      return isBetter ? { ...conflict, text } : before;
    });
  }

  override updated(): void {
    const constraints = this.#search.value?.constraints;
    if (constraints === this.#marked || !this.isConnected) return;
    this.#marked = constraints;
    this.context.mark(constraints ?? [], WORDING[this.#kind].mark, this.#supports);
    const detail = this.#search.value?.isContradiction ? this.#search.value.unknowns : undefined;
    this.dispatchEvent(new CustomEvent("conflict", { detail }));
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
          ${value ? "Make it minimal" : WORDING[this.#kind].find}
        </button>`;
    return html`
      <h2 class="caption">${WORDING[this.#kind].heading}</h2>
      ${
        value
          ? html`<p>${this.#explain(value)}</p>
              ${this.#list(value.constraints, value.text)}`
          : nothing
      }
      ${problem ? html`<p class="problem" role="alert">${problem}</p>` : nothing}
      ${this.#kind !== "broken" && !value?.isMinimal ? html`<div class="row">${action}</div>` : nothing}
    `;
  }

  #explain(conflict: Conflict): string {
    const {
      constraints: { length },
      isMinimal,
    } = conflict;
    if (this.#kind === "premises") return explainPremises(conflict, this.context.summary?.premises);
    if (this.#kind === "broken")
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
        <button class="link" @click=${() => this.context.reveal(place)}>
          ${place.description?.replace("line", "Line") ?? `Line ${place.line}`}
        </button>
        <code
          >${text.slice(place.from, Math.min(place.to, place.from + LONGEST_QUOTE))}${place.to - place.from > LONGEST_QUOTE ? "…" : ""}</code
        >
      </li>
    `;
    const turnTo = (index: number): void => {
      this.#page = index;
      this.requestUpdate();
    };
    return html`<ul class=${this.#supports ? "supports" : ""} ?hidden=${constraints.length === 0}>
        ${constraints.slice(...rangeOf(page)).map(item)}
      </ul>
      ${renderPager(page, turnTo)}`;
  }
}

function explainPremises(
  { constraints: { length }, isMinimal, isContradiction }: Conflict,
  total = length,
): string {
  if (isContradiction)
    return length === 1
      ? "This premise can never hold, so anything at all follows from it."
      : `These ${counted(length, "premise")} contradict each other, so anything at all follows from them.`;
  if (length === 0) return "None: the conclusion is true whatever the values.";
  const these =
    length === 1
      ? "This premise, marked in the editor, is"
      : `These ${counted(length, "premise")}, marked in the editor, are`;
  if (!isMinimal) return `${these} enough. Fewer may be too.`;
  const others =
    total > length ? ` The other${total - length === 1 ? " is" : "s are"} not needed.` : "";
  return `${these} enough${length === 1 ? "" : ", and would not be with one left out"}.${others}`;
}

customElements.define("satlab-culprits", Culprits);
