/** One search, stepped forwards and back. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { Trace } from "../../engine/common/core.js";
import type { RequestOf } from "../../engine/worker/jobs.js";
import { graphStyles } from "../graph/graph.js";
import { Cursor } from "../shared/cursor.js";
import { rangeOf, renderPager } from "../shared/pager.js";
import { playerStyles, renderPlayer } from "../shared/playback.js";
import { Sections, sectionStyles } from "../shared/sections.js";
import { basics } from "../shared/styles.js";
import { lessonStyles, renderProblem, viewStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import { counted } from "../shared/words.js";
import { Moment } from "./moment.js";
import { type Words, narrate, wordsFor } from "./narration.js";
import {
  panelStyles,
  renderAnalysis,
  renderClause,
  renderImplications,
  renderTrail,
} from "./panels.js";
import { renderTree } from "./tree.js";

const PAGE_CLAUSES = 24;

class Stepper extends LitElement {
  static override properties = {
    context: { attribute: false },
    isPlain: { attribute: false },
    offer: { attribute: false },
  };
  declare context: ViewContext;
  declare isPlain: boolean;
  declare offer: { title: string; run: () => void };

  readonly #task = new ViewTask(this, (request: RequestOf<"trace">, { signal }) =>
    this.context.engine.ask("trace", request, { signal }),
  );
  readonly #cursor = new Cursor(this);
  readonly #sections = new Sections(this);
  #page = 0;
  #pagedAt: unknown;

  static override styles = [
    ...[basics, viewStyles, lessonStyles, playerStyles, sectionStyles, graphStyles, panelStyles],
    css`
      :host {
        padding: 0;
      }
      .narration {
        font-size: 0.9375rem;
      }
      .choices {
        gap: 0.25rem;
      }
      .choices div {
        display: flex;
        flex-wrap: wrap;
        gap: 0.25rem;
        max-height: 6.5rem;
        overflow: auto;
      }
      .choices button {
        min-height: 1.875rem;
        padding: 0 0.5rem;
        font-family: var(--mono);
      }
    `,
  ];

  get #keys(): { at: "at" | "dpllat"; choices: "choices" | "dpllchoices" } {
    return this.isPlain
      ? { at: "dpllat", choices: "dpllchoices" }
      : { at: "at", choices: "choices" };
  }

  override willUpdate(): void {
    const { context, isPlain } = this;
    const [choices = "", seed] = [
      context.settings[this.#keys.choices],
      Number(context.settings.seed),
    ];
    this.#task.follow(context, (formula) => ({
      ...formula,
      isPlain,
      setsPureLiterals: isPlain && context.settings.pure === "1",
      choices,
      seed: Number.isSafeInteger(seed) && seed > 0 ? seed : 0,
    }));
    if (this.#task.last) this.#cursor.follow(this.#keys.at, this.#task.last.events);
  }

  override render(): TemplateResult {
    const { state, last: search } = this.#task;
    if (state.phase === "failed") return renderProblem(state.error, this.offer);
    if (!search) return html`<p>Tracing…</p>`;
    const { playback } = this.#cursor;
    const [moment, words] = [
      new Moment(search, playback.step),
      wordsFor(search.names, search.clauses.length),
    ];
    const [title, sentence] = narrate(moment, words, this.isPlain);
    const helpers = (): TemplateResult =>
      html`<ul class="clauses">
        ${search.helpers.map(({ name, meaning }) => html`<li><code>${name}</code><code>${meaning}</code></li>`)}
      </ul>`;
    const tree = renderTree(search.tree, playback.step, words, (step) => playback.goTo(step));
    const name = this.context.settings.pure === "1" ? "DPLL with pure literals" : "Plain DPLL";
    return html`
      <p><b>${this.isPlain ? name : "Clause learning"}</b> ${this.#summary(search)}</p>
      ${renderPlayer(playback, this.isPlain ? "Step of DPLL" : "Step")}
      <p class="narration" aria-live="polite"><b>${title}.</b> ${sentence}</p>
      ${this.#choices(search, moment, words)}
      <div class="pair">
        <section>
          <h2 class="caption">Trail</h2>
          ${renderTrail(moment, words)}
          <h2 class="caption">Clauses, with each literal’s value</h2>
          ${this.#clauses(moment, words)}
        </section>
        <section>
          ${this.isPlain ? tree : nothing}
          ${moment.trail.length > 0 ? html`<h2 class="caption">Implication graph</h2>` : nothing}
          ${renderImplications(moment, words)} ${renderAnalysis(moment, words)}
          ${this.isPlain ? nothing : tree}
        </section>
      </div>
      ${search.helpers.length > 0 ? this.#sections.render("Helper variables", "from Tseitin’s transformation", helpers) : nothing}
    `;
  }

  #summary({ events }: Trace): TemplateResult {
    const [decisions = "", conflicts = ""] = [
      ["decide", "decision"],
      ["conflict", "conflict"],
    ].map(([type, noun = ""]) =>
      counted(events.filter((event) => event.type === type).length, noun),
    );
    const isFinished = ["satisfied", "refuted"].includes(events.at(-1)?.type ?? "");
    return html`<span class="muted"
      >${isFinished ? "takes" : "is not done after"} ${decisions} and
      ${conflicts}${isFinished ? "." : ", where this trace ends."}</span
    >`;
  }

  /** Where the next event is a decision, the user may make it instead. */
  #choices(
    { events, names }: Trace,
    moment: Moment,
    words: Words,
  ): TemplateResult | typeof nothing {
    const [{ step, isPlaying }, { settings, change }, keys] = [
      this.#cursor.playback,
      this.context,
      this.#keys,
    ];
    const earlier = (settings[keys.choices]?.split(",") ?? []).filter(
      (choice) => parseInt(choice) < moment.decisions,
    );
    const steer = (choices: string[], at: number): void =>
      change({ [keys.choices]: choices.join(",") || undefined, [keys.at]: String(at) });
    const reset = settings[keys.choices]
      ? html`<button class="link push" @click=${() => steer([], 0)}>Forget my decisions</button>`
      : nothing;
    if (events[step]?.type !== "decide" || isPlaying) return html`<div class="row">${reset}</div>`;
    const open = names
      .flatMap((_, index) => [index + 1, -index - 1])
      .filter((literal) => moment.valueOf(literal) === undefined);
    const button = (literal: number): TemplateResult =>
      html`<button @click=${() => steer([...earlier, `${moment.decisions}_${literal}`], step + 1)}>
        ${words.literal(literal)}
      </button>`;
    return html`<div class="row choices" role="group" aria-label="Make the next decision">
      <span class="muted">Or decide yourself:</span>
      <div>${open.map(button)}</div>
      ${reset}
    </div>`;
  }

  #clauses(moment: Moment, words: Words): TemplateResult {
    const { event, clauses } = moment;
    const named =
      event?.type === "learn"
        ? clauses.length - 1
        : event && "clause" in event
          ? event.clause
          : undefined;
    if (event !== this.#pagedAt && named !== undefined)
      this.#page = Math.floor(named / PAGE_CLAUSES);
    if (this.#page * PAGE_CLAUSES >= clauses.length) this.#page = 0;
    this.#pagedAt = event;
    const page = { index: this.#page, size: PAGE_CLAUSES, total: clauses.length };
    const [first, end] = rangeOf(page);
    const turnTo = (index: number): void => {
      this.#page = index;
      this.requestUpdate();
    };
    return html`
      <ul class="clauses" aria-label="Clauses">
        ${Array.from({ length: end - first }, (_, offset) => renderClause(moment, first + offset, words))}
      </ul>
      ${renderPager(page, turnTo)}
    `;
  }
}

customElements.define("satlab-stepper", Stepper);
