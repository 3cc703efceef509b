/** A model's clauses, each with the line and the loop values that made it. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { RequestOf } from "../../engine/worker/jobs.js";
import { PAGE_ROWS, renderPager } from "../shared/pager.js";
import { basics } from "../shared/styles.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";

class Origins extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(this, (request: RequestOf<"origins">, { signal }) =>
    this.context.engine.ask("origins", request, { signal }),
  );
  #page = 0;
  #paged: unknown;

  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        gap: 0.5rem;
      }
      dl {
        max-height: 16rem;
        padding: 0.625rem 1rem;
        border-radius: 0.5rem;
        background: var(--sunken);
        overflow: auto;
        overflow-wrap: anywhere;
      }
      dt {
        color: var(--accent);
        font-size: 0.875rem;
      }
      dd {
        padding-left: 1rem;
        font: 0.9375rem / 1.6 var(--mono);
      }
    `,
  ];

  override willUpdate(): void {
    if (this.context.summary !== this.#paged) [this.#paged, this.#page] = [this.context.summary, 0];
    const paging = { pageSize: PAGE_ROWS, page: this.#page };
    // Under "valid" the lines would be one formula.
    this.#task.follow(this.context, (model) => ({ ...model, task: undefined, ...paging }));
  }

  override render(): TemplateResult | typeof nothing {
    if (!this.#task.last) return nothing;
    const { rows, total } = this.#task.last;
    const turnTo = (page: number): void => {
      this.#page = page;
      this.requestUpdate();
    };
    const row = ([origin, clause]: [string, string], at: number): TemplateResult =>
      html`${origin === rows[at - 1]?.[0] ? nothing : html`<dt>${origin.replace("line", "Line")}</dt>`}
        <dd>${clause}</dd>`;
    return html`
      <h2 class="caption">The hard clauses that the solver gets; # marks a helper</h2>
      <dl tabindex="0">${rows.map(row)}</dl>
      ${renderPager({ index: this.#page, size: PAGE_ROWS, total }, turnTo)}
    `;
  }
}

customElements.define("satlab-origins", Origins);
