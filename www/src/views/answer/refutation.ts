/** A resolution refutation, to read, to step through and to take away. */

import { type TemplateResult, html, nothing } from "lit";
import type { Sheet } from "../../engine/common/core.js";
import { SatlabError } from "../../engine/common/errors.js";
import { graphStyles } from "../graph/graph.js";
import { Action } from "../shared/action.js";
import { copy } from "../shared/clipboard.js";
import { Cursor } from "../shared/cursor.js";
import { download } from "../shared/download.js";
import { rangeOf, renderPager } from "../shared/pager.js";
import { playerStyles, renderPlayer } from "../shared/playback.js";
import { counted } from "../shared/words.js";
import { Detail, detailStyles } from "./detail.js";
import { type Lighting, renderDerivation, renderHelpers, renderRow, sheetStyles } from "./sheet.js";

/** Nobody asked for it, so at first it gets only this long. */
const UNASKED_SECONDS = 5;
const PAGE_SIZE = 25;
/** A longer one is no exercise. */
const MOST_TO_TRY = 40;

class Refutation extends Detail {
  static override styles = [detailStyles, playerStyles, graphStyles, sheetStyles];

  readonly #search = new Action<Sheet | undefined>(this);
  readonly #copying = new Action<string>(this);
  readonly #cursor = new Cursor(this);
  #pointed: number | undefined;
  #page = 0;
  #pagedAt = 0;

  override willUpdate(): void {
    if (!this.hasUpdated) this.#find(UNASKED_SECONDS);
    if (this.#search.value) this.#cursor.follow("clause", this.#search.value.steps);
  }

  #find(timeout?: number): void {
    void this.#search.start(async (signal) =>
      (await this.evidence()).refutation({ signal, timeout }),
    );
  }

  override render(): TemplateResult {
    const { value, isBusy, problem, error } = this.#search;
    const isTooLong = error instanceof SatlabError && error.kind === "limit";
    const waiting = isBusy
      ? html`<span class="muted">Searching…</span>
          <button class="link" @click=${() => this.#search.abort()}>Give up</button>`
      : html`<button @click=${() => this.#find()}>Find a refutation</button>`;
    return html`
      <h2 class="caption">Resolution refutation</h2>
      ${
        problem
          ? html`<p class=${isTooLong ? "" : "problem"}>
              ${problem} ${isTooLong ? "The DRAT proof below may be of any length." : ""}
            </p>`
          : value
            ? this.#renderSheet(value)
            : html`<div class="row">${waiting}</div>`
      }
    `;
  }

  #renderSheet(sheet: Sheet): TemplateResult {
    const [{ steps, wording }, { playback }] = [sheet, this.#cursor];
    const chosen = playback.step - 1;
    if (playback.step !== this.#pagedAt) this.#page = Math.floor(Math.max(0, chosen) / PAGE_SIZE);
    this.#pagedAt = playback.step;
    const lit = this.#pointed ?? chosen;
    const lighting: Lighting = {
      marked: [lit],
      related: steps[lit]?.from ?? [],
      onPick: (index) => playback.goTo(index + 1),
      onPoint: (index) => {
        this.#pointed = index;
        this.requestUpdate();
      },
    };
    const page = { index: this.#page, size: PAGE_SIZE, total: steps.length };
    const turnTo = (index: number): void => {
      this.#page = index;
      this.requestUpdate();
    };
    const [first, end] = rangeOf(page);
    const rows = steps.slice(first, end).map(({ place }, offset) => {
      const source =
        place &&
        html`<button class="link" @click=${() => this.context.reveal(place)}>
          ${wording[first + offset]?.[1]}
        </button>`;
      return renderRow(sheet, first + offset, lighting, source);
    });
    return html`
      <p>${this.#introduction(sheet)}</p>
      <div class="sheet">
        <div>
          <ol aria-label="Refutation">
            ${rows}
          </ol>
          ${renderPager(page, turnTo)} ${renderHelpers(sheet)}
        </div>
        <div>
          ${renderDerivation(sheet, chosen < 0 ? steps.length - 1 : chosen, lighting)}
          ${renderPlayer(playback, "Clause")}
        </div>
      </div>
      ${this.#renderActions(sheet)}
    `;
  }

  #introduction({ steps }: Sheet): string {
    const { status, isArgument } = this.result;
    const supposed = isArgument
      ? "the premises are true and the conclusion false"
      : "the formula is false";
    const count = counted(steps.filter(({ from }) => from).length, "step");
    return `${status === "valid" ? `Suppose that ${supposed}, and write that as clauses. ` : ""}From A ∨ p and B ∨ ¬p follows A ∨ B. That leads to the empty clause ⊥, which is false, in ${count}. A checker has replayed them.`;
  }

  #renderActions({ steps, text, latex }: Sheet): TemplateResult {
    const take = (name: string, content: string): void =>
      void this.#copying.start(async () => {
        if (await copy(content)) return "Copied.";
        download(name, new Blob([content]));
        return "This page may not use the clipboard, so it was saved as a file.";
      });
    const tryIt = async (): Promise<void> =>
      this.context.change({
        exercise: "resolution",
        target: await this.context.text(),
        moves: undefined,
      });
    // An exercise has no task, format or parameters, so it asks what the text alone does.
    const { status, isArgument, set } = this.result;
    const isExercise =
      (status === "unsat" ? !this.context.settings.task : isArgument) &&
      !set &&
      !this.context.settings.format;
    return html`<div class="row">
      ${isExercise && steps.length > 1 && steps.length <= MOST_TO_TRY ? html`<button @click=${tryIt}>Try it yourself</button>` : nothing}
      <button class="link" @click=${() => take("refutation.txt", text)}>Copy as text</button>
      <button class="link" @click=${() => take("refutation.tex", latex)}>Copy as LaTeX</button>
      <span class="muted" aria-live="polite">${this.#copying.value}</span>
    </div>`;
  }
}

customElements.define("satlab-refutation", Refutation);
