/** "Let it grow": what each machine pays as the input grows, and what follows beyond by formula. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { Forecast } from "../../engine/common/core.js";
import { spellAmount } from "../../engine/machines/bills.js";
import {
  type Growth,
  type Line,
  SECONDS_EACH,
  type Subject,
  familiesOf,
  grow,
  parameterOf,
} from "../../engine/machines/growth.js";
import "../dna/chart.js";
import type { Draw } from "../dna/chart.js";
import { Action } from "../shared/action.js";
import { type Choice, renderSelect } from "../shared/select.js";
import { basics } from "../shared/styles.js";
import { lessonStyles, viewStyles } from "../shared/view-parts.js";
import { type ViewContext, readingOf } from "../shared/view.js";
import { duration, number, sentence } from "../shared/words.js";
import { growthChart } from "./growth-chart.js";
import { renderGlyph } from "./looks.js";

const PARAMETER = "param:";

class Growing extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #running = new Action<undefined>(this);
  #shown: { title: string; growth: Growth; charts: Draw[]; forecast: Forecast } | undefined;

  static override styles = [
    ...[basics, viewStyles, lessonStyles],
    css`
      :host {
        padding: 0.75rem 0 0;
        border-top: 1px solid var(--line);
      }
      table {
        width: 100%;
        border-collapse: collapse;
        font-variant-numeric: tabular-nums;
      }
      th,
      td {
        padding: 0.125rem 0.75rem 0.125rem 0;
        text-align: left;
        vertical-align: baseline;
        white-space: nowrap;
      }
      td:last-child {
        min-width: 14rem;
        white-space: normal;
      }
      .computed {
        padding: 0.75rem 1rem;
        border: 1px dashed var(--muted);
        border-radius: 0.5rem;
      }
      .computed dl {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(8rem, 1fr));
        gap: 0.5rem 1rem;
      }
      .computed dl div {
        display: flex;
        flex-direction: column-reverse;
        justify-content: start;
      }
      .computed dd b {
        font-size: 1.5rem;
      }
    `,
  ];

  get #choices(): Choice[] {
    const { engine, summary } = this.context;
    const own = (summary?.model?.parameters ?? []).map(({ name }): Choice => [
      PARAMETER + name,
      `Your model’s ${name}`,
    ]);
    return [
      ...own,
      ...Object.entries(familiesOf(engine)).map(([name, { title }]): Choice => [name, title]),
    ];
  }

  get #chosen(): string {
    const names = this.#choices.map(([name]) => name);
    return names.find((name) => name === this.context.settings.grow) ?? names[0] ?? "";
  }

  async #subject(): Promise<Subject> {
    const chosen = this.#chosen;
    return (
      familiesOf(this.context.engine)[chosen] ??
      parameterOf(await readingOf(this.context), chosen.slice(PARAMETER.length))
    );
  }

  readonly #start = (): void =>
    void this.#running.start(async (signal) => {
      const [{ engine }, subject] = [this.context, await this.#subject()];
      this.#shown = undefined;
      await grow(engine, subject, signal, async (growth) => {
        const forecast = await engine.ask("forecast", { beam: growth.beam ?? 0 });
        if (signal.aborted) return;
        const charts = (["seconds", "amount"] as const).map((measure) =>
          growthChart(growth.lines, measure),
        );
        this.#shown = { title: subject.title, growth, charts, forecast };
        this.requestUpdate();
      });
      return undefined;
    });

  override render(): TemplateResult {
    const { isBusy, problem } = this.#running;
    return html`
      <div class="row">
        ${renderSelect("Family", this.#chosen, this.#choices, (grow) => this.context.change({ grow }))}
        <button @click=${isBusy ? () => this.#running.abort() : this.#start}>
          ${isBusy ? "Stop growing" : "Let it grow"}
        </button>
        <span class="muted" aria-live="polite"
          >${problem ?? (isBusy ? "Growing…" : `Each machine goes on until one size takes it ${SECONDS_EACH} s.`)}</span
        >
      </div>
      ${this.#renderGrowth()}
    `;
  }

  #renderGrowth(): TemplateResult | typeof nothing {
    if (!this.#shown) return nothing;
    const { title, growth, charts, forecast } = this.#shown;
    return html`
      ${growth.disagreement ? html`<p class="notice" role="alert">${sentence(growth.disagreement)}</p>` : nothing}
      <h2 class="caption">${title}, measured on one worker each</h2>
      <div class="pair">
        ${charts.map((draw) => html`<satlab-chart .draw=${draw}></satlab-chart>`)}
      </div>
      <p class="muted">The scales are logarithmic, so a straight line that rises is exponential.</p>
      <div class="scroller" tabindex="0">
        <table aria-label="The largest input of each">
          <tr class="caption">
            ${["Machine", "Variables", "Time", "Currency", "And then"].map((name) => html`<th scope="col">${name}</th>`)}
          </tr>
          ${growth.lines.map(renderLine)}
        </table>
      </div>
      ${renderForecast(forecast, growth.beam)}
    `;
  }
}

function renderLine({ method, currency, points, ending }: Line): TemplateResult {
  const last = points.at(-1);
  return html`<tr>
    <th scope="row">${renderGlyph(method.name)} ${method.title}</th>
    <td>${last ? number(last.variables) : ""}</td>
    <td>${last ? duration(last.seconds) : ""}</td>
    <td>${last ? `${spellAmount(last.amount)} ${currency}` : ""}</td>
    <td class="muted">${ending === undefined ? "" : sentence(ending.replace(/[;,] .*/, ""))}</td>
  </tr>`;
}

function renderForecast(forecast: Forecast, beam: number | undefined): TemplateResult {
  const { outweighs, belowAtom, basesAWord, daltonsABase, personKilograms } = forecast;
  const events = ["a gram", "a person", "the Earth"].map((what, index) => [
    outweighs[index],
    `Lipton’s tube outweighs ${what}`,
  ]);
  const cloud =
    beam === undefined
      ? "even an empty beam"
      : `the longest beam measured, of ${number(beam)} signals; a longer one gets there sooner`;
  return html`<section class="computed" aria-label="Computed">
    <h2 class="caption">Computed, not measured</h2>
    <dl>
      ${[[belowAtom, "The cloud’s spacing falls below an atom"], ...events].map(
        ([variables, what]) =>
          html`<div>
            <dt>${what}</dt>
            <dd><b>${variables}</b> variables</dd>
          </div>`,
      )}
    </dl>
    <p class="muted">
      The tube has one molecule of each of its 2<sup>n</sup> strands, with ${basesAWord} bases for
      the start and for each variable, at ${daltonsABase} daltons a base, and no water. A person
      weighs ${personKilograms} kg. The cloud is 1 m wide and an atom 0.1 nm; the spacing halves
      with each variable, from that of ${cloud}.
    </p>
  </section>`;
}

customElements.define("satlab-growing", Growing);
