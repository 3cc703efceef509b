/** The exercise `resolution`: the student picks two clauses at a time, until the empty one is there. */

import { LitElement, type TemplateResult, html, nothing } from "lit";
import type { Practice, Sheet } from "../../engine/common/core.js";
import type { RequestOf } from "../../engine/worker/jobs.js";
import {
  type Lighting,
  renderDerivation,
  renderHelpers,
  renderRow,
  sheetStyles,
} from "../answer/sheet.js";
import { graphStyles } from "../graph/graph.js";
import { basics } from "../shared/styles.js";
import { lessonStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import { counted } from "../shared/words.js";
import { announce, renderFault, renderMark, verdictStyles } from "./verdict.js";

/** As a link has them. */
function movesOf({ sheet }: Practice): string[] {
  return sheet.steps.flatMap(({ from }) =>
    from ? [from.map((index) => index + 1).join("_")] : [],
  );
}

/** The text is not in sight, so its lines would mean nothing. */
function reasonOf({ steps, wording }: Sheet, index: number): string {
  const reason = wording[index]?.[1] ?? "";
  return steps[index]?.from
    ? reason
    : reason.endsWith(", negated")
      ? "conclusion, negated"
      : "given";
}

function praise(practice: Practice): string {
  const [own, { par }] = [movesOf(practice).length, practice];
  const rival =
    own > par
      ? `It can be done in ${par}.`
      : own === par
        ? "satlab knows no shorter way."
        : `satlab took ${par}.`;
  return `You have reached the empty clause in ${counted(own, "step")}, so the clauses have no model. ${rival}`;
}

class Resolution extends LitElement {
  static override properties = { context: { attribute: false }, picked: { state: true } };
  declare context: ViewContext;
  /** The first clause of the next pair. */
  declare private picked: number | undefined;

  readonly #task = new ViewTask(this, (request: RequestOf<"practise">, { signal }) =>
    this.context.engine.ask("practise", request, { signal }),
  );
  /** What the student has just asked for, on top of the moves that the link then had. */
  #turn: { after: string | undefined; moves: string; wantsHint: boolean } | undefined;
  #seen: Practice | undefined;
  #canLeave = false;

  static override styles = [basics, lessonStyles, graphStyles, sheetStyles, verdictStyles];

  override willUpdate(): void {
    const { settings, text: editorText } = this.context;
    if (this.#turn?.after !== settings.moves) this.#turn = undefined;
    const { moves = settings.moves ?? "", wantsHint = false } = this.#turn ?? {};
    void editorText().then((own) => {
      this.#canLeave = own === settings.target;
      this.#task.run({ text: settings.target ?? own, moves, wantsHint });
    });
  }

  /** Only a move that gave a clause goes into the link. */
  override updated(): void {
    const practice = this.#task.last;
    if (!practice || practice === this.#seen) return;
    this.#seen = practice;
    if (!this.#turn || practice.objection !== undefined || this.#turn.wantsHint) return;
    this.context.change({ moves: movesOf(practice).join(",") });
    if (practice.isSolved) announce(this, { correct: true, message: praise(practice) });
  }

  #ask(moves: string[], wantsHint = false): void {
    this.#turn = { after: this.context.settings.moves, moves: moves.join(","), wantsHint };
    this.picked = undefined;
    this.requestUpdate();
  }

  #goBackTo(moves: string[]): void {
    this.#turn = this.picked = undefined;
    this.context.change({ moves: moves.join(",") || undefined });
  }

  override render(): TemplateResult {
    const { state, last: practice } = this.#task;
    if (state.phase === "failed") return renderFault(`in its target, ${state.error.message}`);
    if (!practice) return html`<p>Loading…</p>`;
    const [{ sheet, isSolved, hint }, moves, { picked }] = [practice, movesOf(practice), this];
    const onPick = (index: number): void => {
      if (isSolved) return;
      if (picked === undefined || picked === index)
        this.picked = picked === index ? undefined : index;
      else this.#ask([...moves, `${picked + 1}_${index + 1}`]);
    };
    const lighting: Lighting = {
      marked: picked === undefined ? [] : [picked],
      related: hint?.[0] ?? [],
      onPick,
    };
    const leave = (): void =>
      this.context.change({
        exercise: undefined,
        target: undefined,
        prompt: undefined,
        moves: undefined,
      });
    return html`
      <div class="row">
        <button aria-disabled=${isSolved} @click=${() => this.#ask(moves, true)}>Hint</button>
        <button
          aria-disabled=${moves.length === 0}
          @click=${() => this.#goBackTo(moves.slice(0, -1))}
        >
          Undo
        </button>
        ${this.#canLeave ? html`<button class="link push" @click=${leave}>Leave the exercise</button>` : nothing}
      </div>
      <div class="status" role="status" aria-label="Answer">${this.#renderStatus(practice)}</div>
      <div class="sheet">
        <div>
          <ol aria-label="Clauses">
            ${sheet.steps.map((_, index) => renderRow(sheet, index, lighting, reasonOf(sheet, index)))}
          </ol>
          ${renderHelpers(sheet)}
        </div>
        <div>
          ${moves.length > 0 ? renderDerivation(sheet, sheet.steps.length - 1, lighting) : nothing}
        </div>
      </div>
    `;
  }

  #renderStatus(practice: Practice): TemplateResult {
    const { sheet, isSolved, objection, hint } = practice;
    if (isSolved) return renderMark(true, praise(practice));
    if (objection !== undefined && this.picked === undefined)
      return html`<p class="verdict">${objection}</p>`;
    const [clause, reason] = sheet.wording.at(-1) ?? [];
    const advice = hint
      ? `Try clauses ${hint[0][0] + 1} and ${hint[0][1] + 1}. From here, ${counted(hint[1], "step")} will do.`
      : this.picked !== undefined
        ? `Clause ${this.picked + 1} is picked. Now pick one that has the opposite of one of its literals.`
        : sheet.steps.at(-1)?.from
          ? `Clause ${sheet.steps.length} is ${clause ?? ""}, ${reason ?? ""}. Pick the next two.`
          : "Pick two clauses.";
    return html`<p class="verdict plain">${advice}</p>`;
  }
}

customElements.define("satlab-resolution", Resolution);
