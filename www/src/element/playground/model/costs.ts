/** What each line of a model costs, in variables and clauses. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { LineCost } from "../../../engine/common/core.js";
import type { ReadRequest } from "../../../engine/worker/protocol.js";
import { basics } from "../../../views/shared/styles.js";
import { ViewTask } from "../../../views/shared/view-task.js";
import type { ViewContext } from "../../../views/shared/view.js";
import { number } from "../../../views/shared/words.js";

const LONGEST_QUOTE = 60;

class Costs extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(this, async (request: ReadRequest, { signal, silenceLimit }) => {
    const costs = await this.context.engine.ask("costs", request, { signal, silenceLimit });
    return { costs, text: request.text };
  });

  static override styles = [
    basics,
    css`
      table {
        width: 100%;
        margin-bottom: 0.5rem;
        border-collapse: collapse;
        font-size: 0.8125rem;
        font-variant-numeric: tabular-nums;
        table-layout: fixed;
        white-space: nowrap;
      }
      th,
      td {
        padding: 0.0625rem 0;
        overflow: hidden;
        text-align: right;
        text-overflow: ellipsis;
      }
      th + th {
        width: 5.75rem;
      }
      tr > :first-child {
        text-align: left;
      }
      td:last-child {
        background: linear-gradient(to left, var(--accent-wash) var(--share), transparent 0);
      }
      tfoot {
        border-top: 1px solid var(--line);
        font-weight: 600;
      }
      button.link {
        min-width: 1.5rem;
        text-align: left;
      }
    `,
  ];

  override willUpdate(): void {
    // Under "valid" the lines would be one formula.
    this.#task.follow(this.context, (model) => ({ ...model, task: undefined }));
  }

  override render(): TemplateResult | typeof nothing {
    if (!this.#task.last || this.#task.state.phase === "failed") return nothing;
    const { costs, text } = this.#task.last;
    const total = (key: "variables" | "clauses"): number =>
      costs.reduce((sum, cost) => sum + cost[key], 0);
    const most = costs.reduce((most, { clauses }) => Math.max(most, clauses), 1);
    const row = ({ place, constraints, variables, clauses }: LineCost): TemplateResult =>
      html`<tr>
        <td>
          <button class="link" @click=${() => this.context.reveal(place)}>${place.line}</button>
          ${constraints > 1 ? html`<span class="muted">${number(constraints)} ×</span>` : nothing}
          <code>${text.slice(place.from, Math.min(place.to, place.from + LONGEST_QUOTE))}</code>
        </td>
        <td>${number(variables)}</td>
        <td .style=${`--share: ${(100 * clauses) / most}%`}>${number(clauses)}</td>
      </tr>`;
    return html`<table aria-label="Size, line by line">
      <tr class="caption">
        <th scope="col">Line</th>
        <th scope="col">Variables</th>
        <th scope="col">Clauses</th>
      </tr>
      ${costs.map(row)}
      <tfoot>
        <tr>
          <td>In all</td>
          <td>${number(total("variables"))}</td>
          <td>${number(total("clauses"))}</td>
        </tr>
      </tfoot>
    </table>`;
  }
}

customElements.define("satlab-costs", Costs);
