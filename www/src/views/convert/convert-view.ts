/** The Convert view: the formula on its way to a normal form. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { Explanation } from "../../engine/common/core.js";
import { DENIED, IRREDUNDANT, KEPT } from "../../engine/common/keeps.js";
import type { RequestOf } from "../../engine/worker/jobs.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { fitsAsTree, renderCircuit } from "../graph/circuit.js";
import { graphStyles } from "../graph/graph.js";
import { Cursor } from "../shared/cursor.js";
import { PAGE_ROWS, renderPager } from "../shared/pager.js";
import { playerStyles, renderPlayer } from "../shared/playback.js";
import { Sections, sectionStyles } from "../shared/sections.js";
import { type Choice, renderSelect } from "../shared/select.js";
import { basics } from "../shared/styles.js";
import { lessonStyles, renderProblem, renderSwitch, viewStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import { counted, sentence } from "../shared/words.js";
import { chartStyles, renderChart } from "./chart.js";
import "./decisions.js";
import { encodingStyles, renderEncodings } from "./encodings.js";
import "./export.js";
import { FORMS } from "./forms.js";
import "./origins.js";
import { renderSizes, sizeStyles } from "./sizes.js";
import { renderStep, stepStyles } from "./steps.js";

const CHOICES = Object.entries(FORMS).map(([name, wording]): Choice => [
  name,
  wording?.title ?? name,
]);

class ConvertView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  // Each is one long step, in which a worker's silence is no sign of its death.
  readonly #conversion = new ViewTask(this, (request: RequestOf<"explain">, { signal }) =>
    this.context.engine.ask("explain", request, { signal }),
  );
  readonly #sizes = new ViewTask(this, (request: ReadRequest, { signal }) =>
    this.context.engine.ask("sizes", request, { signal }),
  );
  readonly #encodings = new ViewTask(this, (request: RequestOf<"encodings">, { signal }) =>
    this.context.engine.ask("encodings", request, { signal }),
  );
  readonly #cursor = new Cursor(this);
  readonly #sections = new Sections(this);
  #pages = { page: 0, helperPage: 0 };
  #paged: unknown[] = [];

  static override styles = [
    ...[
      basics,
      viewStyles,
      lessonStyles,
      playerStyles,
      sectionStyles,
      graphStyles,
      stepStyles,
      sizeStyles,
      chartStyles,
      encodingStyles,
    ],
    css`
      .lines,
      .helpers {
        margin: 0;
        padding: 0.625rem 1rem;
        border-radius: 0.5rem;
        background: var(--sunken);
        font: 0.9375rem / 1.6 var(--mono);
        max-height: 9.5rem;
        overflow: auto;
        overflow-wrap: anywhere;
      }
      .lines {
        white-space: pre-wrap;
      }
      .helpers {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 0 1rem;
        align-content: start;
      }
      .helpers dt {
        color: var(--accent);
      }
    `,
  ];

  get #form(): string {
    return this.context.settings.to ?? "cnf";
  }

  override willUpdate(): void {
    const [to, { summary }] = [this.#form, this.context];
    if (summary !== this.#paged[0] || to !== this.#paged[1])
      this.#pages = { page: 0, helperPage: 0 };
    this.#paged = [summary, to];
    if (to === "bdd") return;
    const firstPage = { to: "", pageSize: PAGE_ROWS, page: 0, helperPage: 0 };
    this.#encodings.follow(this.context, (formula) => ({ ...formula, ...firstPage }));
    this.#conversion.follow(this.context, (formula) => ({
      ...formula,
      to,
      pageSize: PAGE_ROWS,
      ...this.#pages,
    }));
    this.#sizes.follow(this.context, (formula) => formula);
    if (this.#conversion.last) this.#cursor.follow("stage", this.#conversion.last.steps);
  }

  readonly #pick = (to: string): void => this.context.change({ to, stage: undefined });

  override render(): TemplateResult {
    const { context } = this;
    const isUnread = !context.summary && context.run.phase !== "working";
    const content = (): TemplateResult =>
      this.#form === "bdd"
        ? html`<satlab-decisions .context=${context}></satlab-decisions>`
        : this.#renderForm();
    return html`
      <div class="row">${renderSelect("Convert to", this.#form, CHOICES, this.#pick)}</div>
      <p class="muted">${FORMS[this.#form]?.introduction}</p>
      ${context.summary?.premises === undefined ? nothing : html`<p>${sentence(DENIED)}</p>`}
      ${isUnread ? renderProblem(undefined) : content()}
      ${context.summary?.model ? html`<satlab-origins .context=${context}></satlab-origins>` : nothing}
      ${this.#sections.render("The input in other formats", "", () => html`<satlab-export .context=${context}></satlab-export>`)}
    `;
  }

  #renderForm(): TemplateResult {
    const [{ state, last }, sizes = [], encodings = []] = [
      this.#conversion,
      this.#sizes.last,
      this.#encodings.last,
    ];
    const error = state.phase === "failed" ? state.error : undefined;
    const offer =
      error?.kind === "limit" && this.#form !== "tseitin"
        ? { title: "Use Tseitin", run: () => this.#pick("tseitin") }
        : undefined;
    const sideBySide =
      encodings.length > 0 ? renderEncodings(encodings, this.#form, this.#pick) : nothing;
    const isEncoding = encodings.some(({ form }) => form === this.#form);
    return html`
      ${isEncoding ? sideBySide : nothing}
      ${error ? renderProblem(error, offer, "Too large.") : last ? this.#renderConversion(last) : html`<p>Converting…</p>`}
      ${
        sizes.length > 0
          ? html`<h2 class="caption">Sizes</h2>
              ${renderSizes(sizes, this.#form, this.#pick)}`
          : nothing
      }
      ${isEncoding ? nothing : sideBySide}
    `;
  }

  #renderConversion(conversion: Explanation): TemplateResult {
    const { playback } = this.#cursor;
    const { size, lines, lineCount, helpers, keeps, hasDimacs, isMinimal } = conversion;
    const pager = (key: "page" | "helperPage", total: number): unknown =>
      renderPager({ index: this.#pages[key], size: PAGE_ROWS, total }, (index) => {
        this.#pages = { ...this.#pages, [key]: index };
        this.requestUpdate();
      });
    return html`
      <section class=${this.#conversion.state.phase === "working" ? "stale" : ""}>
        <h2 class="caption">Result</h2>
        <p>
          <b>${counted(Number(size.literals), "literal")}.</b> This keeps ${KEPT[keeps]}.
          ${isMinimal ? "There is no shorter one." : isMinimal === false ? sentence(IRREDUNDANT) : ""}
        </p>
        <div class="pair">
          <section>
            <pre class="lines" role="group" aria-label="Result" tabindex="0">
${lines.join("\n")}</pre>
            ${pager("page", lineCount)}
          </section>
          ${
            helpers.length > 0
              ? html`<section>
                  <dl class="helpers" aria-label="Helper variables" tabindex="0">
                    ${helpers.map(
                      ({ name, meaning }) =>
                        html`<dt>${name}</dt>
                          <dd>${meaning}</dd>`,
                    )}
                  </dl>
                  ${pager("helperPage", Number(size.helpers))}
                </section>`
              : nothing
          }
        </div>
        <satlab-export
          .context=${this.context}
          form=${this.#form}
          .hasDimacs=${hasDimacs}
        ></satlab-export>
        <h2 class="caption">Step by step</h2>
        ${playback.total > 0 ? renderPlayer(playback, "Step") : nothing}
        <div class="pair">
          ${renderStep(conversion, playback.step)}${this.#renderPicture(conversion)}
        </div>
      </section>
    `;
  }

  #renderPicture({ steps, circuit: first, isMinimal, chart }: Explanation): TemplateResult {
    if (isMinimal !== undefined)
      return chart
        ? renderChart(chart, this.#cursor.playback.step)
        : html`<p class="muted">There is no chart: it would be empty, or too large to read.</p>`;
    const step = steps[this.#cursor.playback.step - 1];
    const circuit = step ? step.circuit : first;
    if (!circuit) return html`<p class="muted">The formula is too large to draw here.</p>`;
    const { settings, change } = this.context;
    const asTree = settings.picture !== "circuit" && fitsAsTree(circuit);
    const choices: Choice[] = [
      ["tree", "Tree"],
      ["circuit", "Circuit"],
    ];
    return html`
      <section>
        ${renderCircuit(circuit, asTree, `The formula that is written beside this, as a ${asTree ? "tree" : "circuit"}`)}
        ${fitsAsTree(circuit) ? html`<div class="row">${renderSwitch(asTree ? "tree" : "circuit", choices, (picture) => change({ picture }))}</div>` : nothing}
      </section>
    `;
  }
}

customElements.define("satlab-convert", ConvertView);
