/** Generalised cofactors of a small function, as a truth table. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { Calculation } from "../../engine/common/core.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { basics } from "../shared/styles.js";
import { renderProblem, viewStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";

/** Example 1 of Desai and Sule, with a second function that completes the base. */
const EXAMPLE = { function: "!x1 & x2 | x2 & x3 | x1 & !x3", base: "!x1 | x3; x1" };

class Calculator extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(
    this,
    ({ text, base }: ReadRequest & { base: string }, { signal }) =>
      this.context.engine.ask("cofactors", [text, ...base.split(";").filter((g) => g.trim())], {
        signal,
      }),
  );

  static override styles = [
    basics,
    viewStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.5rem;
      }
      label span {
        width: 3rem;
      }
      input {
        flex: 1;
        min-width: 0;
        font-family: var(--mono);
        font-variant-ligatures: none;
      }
      .scroller {
        max-height: 22rem;
        overflow: auto;
      }
      table {
        border-collapse: collapse;
        text-align: center;
      }
      th,
      td {
        padding: 0.125rem 0.625rem;
        border: 1px solid var(--line);
      }
      .is-true {
        background: var(--yes-wash);
        font-weight: 700;
      }
    `,
  ];

  get #texts(): typeof EXAMPLE {
    const { settings } = this.context;
    return { function: settings.function ?? EXAMPLE.function, base: settings.base ?? EXAMPLE.base };
  }

  override willUpdate(): void {
    this.#task.run({ text: this.#texts.function, base: this.#texts.base });
  }

  override render(): TemplateResult {
    const { state, last } = this.#task;
    const field = (key: keyof typeof EXAMPLE, label: string): TemplateResult => html`
      <label
        ><span>${label}</span
        ><input
          spellcheck="false"
          .value=${this.#texts[key]}
          @input=${(event: Event) => this.context.change({ [key]: (event.target as HTMLInputElement).value })}
      /></label>
    `;
    return html`
      <p class="muted">
        A cofactor of f relative to g agrees with f wherever g is true, and is free elsewhere.
        Separate the functions g of the base with semicolons.
      </p>
      ${field("function", "f")} ${field("base", "Base")}
      ${state.phase === "failed" ? renderProblem(state.error) : last ? renderTable(last) : nothing}
    `;
  }
}

function renderTable({ names, f, base, expansion }: Calculation): TemplateResult {
  const columns: [string, boolean[]][] = [
    ...names.map((name, index): [string, boolean[]] => [
      name,
      f.map((_, row) => ((row >> (names.length - 1 - index)) & 1) === 1),
    ]),
    ["f", f],
    ...base.flatMap(([g, least, greatest], index): [string, boolean[]][] => [
      [`g${index + 1}`, g],
      ["least", least],
      ["greatest", greatest],
    ]),
  ];
  if (expansion) columns.push(["expansion", expansion]);
  const isWhole = expansion?.every((value, row) => value === f[row]);
  const sum = base.map((_, index) => `(α${index + 1} ∧ g${index + 1})`).join(" ∨ ");
  const cell = (value: boolean | undefined, column: number): TemplateResult =>
    html`<td class=${column >= names.length && value ? "is-true" : ""}>${Number(value)}</td>`;
  return html`
    <div class="scroller" tabindex="0">
      <table aria-label="Cofactors">
        <tr>
          ${columns.map(([title]) => html`<th scope="col">${title}</th>`)}
        </tr>
        ${f.map(
          (_, row) =>
            html`<tr>
              ${columns.map(([, values], column) => cell(values[row], column))}
            </tr>`,
        )}
      </table>
    </div>
    ${expansion ? html`<p>The expansion ${sum} ${isWhole ? html`<b>equals f</b>, whichever cofactors α are chosen.` : html`<b>misses part of f</b>: where f is true, some g must be.`}</p>` : nothing}
  `;
}

customElements.define("satlab-calculator", Calculator);
