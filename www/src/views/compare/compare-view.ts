/** The Compare view: every method on the one formula, and what each pays. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { type Lineup, decided, disagreementOf, lineUp } from "../../engine/machines/lineup.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { Action } from "../shared/action.js";
import { basics } from "../shared/styles.js";
import { lessonStyles, renderProblem, viewStyles } from "../shared/view-parts.js";
import { type ViewContext, readingOf } from "../shared/view.js";
import { counted, sentence } from "../shared/words.js";
import { cardStyles, renderCard } from "./card.js";
import "./growing.js";
import { machinePalette } from "./looks.js";

/** For each method: unasked, and at the press of the button. */
const SECONDS = { unasked: 0.5, asked: 10 };
/** Every method reads the text anew, so a longer one waits for the button. */
const LONGEST_UNASKED = 20_000;
const TYPING_PAUSE_MS = 300;

class CompareView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #running = new Action<undefined>(this);
  /** Stays until the next one has begun, so that typing does not make the cards blink. */
  #shown: { lineup: Lineup; request: ReadRequest; summary: unknown } | undefined;
  #followed: unknown;
  #isAsked = false;
  /** A run that is stopped still reports, which counts only if no other has begun. */
  #latest: symbol | undefined;

  static override styles = [
    ...[basics, viewStyles, lessonStyles, machinePalette, cardStyles],
    css`
      .top {
        flex-wrap: wrap-reverse;
      }
      .top p {
        flex: 1 1 16rem;
      }
      .bug {
        background: var(--no-wash);
      }
      .unfit {
        list-style: none;
        overflow-wrap: anywhere;
      }
    `,
  ];

  override willUpdate(): void {
    const { summary } = this.context;
    if (summary === this.#followed) return;
    this.#followed = summary;
    if (summary) this.#start(false);
    else this.#running.clear();
  }

  #start(isAsked: boolean): void {
    this.#isAsked = isAsked;
    void this.#running.start(async (signal) => {
      const [{ engine, settings, summary }, request] = [
        this.context,
        await readingOf(this.context),
      ];
      if (!isAsked && this.#shown)
        await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
      if (!isAsked && request.text.length > LONGEST_UNASKED) this.#shown = undefined;
      else if (!signal.aborted) {
        const mine = (this.#latest = Symbol());
        const onChange = (lineup: Lineup): void => {
          if (mine === this.#latest && summary === this.context.summary)
            this.#shown = { lineup, request, summary };
          this.requestUpdate();
        };
        const [seed, timeout] = [
          Number(settings.seed ?? 0),
          isAsked ? SECONDS.asked : SECONDS.unasked,
        ];
        await lineUp(engine, request, { seed, timeout, signal, shows: true, onChange });
      }
      return undefined;
    });
  }

  override render(): TemplateResult {
    const [{ summary, run }, { isBusy, problem }] = [this.context, this.#running];
    const isUnread = !summary && run.phase !== "working";
    const stops = isBusy && this.#isAsked;
    return html`
      <div class="row top">
        <p class="muted">
          Every machine finds the same answer. As formulas grow, each pays an exponential price for
          it, in its own currency.
        </p>
        <button
          class="primary"
          ?disabled=${!summary}
          @click=${() => (stops ? this.#running.abort() : this.#start(true))}
        >
          ${stops ? "Give up" : "Run every method"}
        </button>
      </div>
      ${isUnread ? renderProblem(undefined) : problem ? html`<p class="notice" role="alert">${problem}</p>` : this.#renderCards()}
      <satlab-growing .context=${this.context}></satlab-growing>
    `;
  }

  #renderCards(): TemplateResult | typeof nothing {
    if (!this.#shown) return nothing;
    const { lineup, request, summary } = this.#shown;
    const [{ entries }, { engine, change }] = [lineup, this.context];
    const [disagreement, answers] = [disagreementOf(entries), decided(entries).length];
    const unfit = entries.filter(({ phase }) => phase === "unfit");
    const isCut = !this.#isAsked && entries.some(({ result }) => result?.reason === "timeout");
    const source = { engine, request, summary: lineup.summary };
    return html`
      <section class=${summary === this.context.summary ? "" : "stale"}>
        ${disagreement ? html`<p class="notice bug" role="alert">${sentence(disagreement)} Please report it, with a link.</p>` : nothing}
        <ul class="cards" aria-label="Methods">
          ${entries.filter((entry) => !unfit.includes(entry)).map((entry) => renderCard(entry, source, change))}
        </ul>
        <p aria-live="polite">
          ${this.#running.isBusy || disagreement ? nothing : html`<b>${answers > 1 ? `All ${answers} answers agree.` : `${counted(answers, "method")} answered.`}</b> ${isCut ? `“Run every method” gives each ${SECONDS.asked} s.` : ""}`}
        </p>
        <ul class="unfit muted" aria-label="Methods for other questions">
          ${unfit.map(({ method, note = "" }) => html`<li><b>${method.title}.</b> ${sentence(note)}</li>`)}
        </ul>
      </section>
    `;
  }
}

customElements.define("satlab-machines", CompareView);
