/** The clauses that the DNA methods, `boards` and `cofactor` are given. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { speller } from "./literals.js";
import { Sections, sectionStyles } from "./sections.js";
import { basics } from "./styles.js";
import { ViewTask } from "./view-task.js";
import type { ViewContext } from "./view.js";
import { counted, number } from "./words.js";

class Given extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(this, (request: ReadRequest, { signal }) =>
    this.context.engine.ask("given", request, { signal }),
  );
  readonly #sections = new Sections(this);

  static override styles = [
    basics,
    sectionStyles,
    css`
      ol {
        margin: 0;
        columns: 16rem;
        font-family: var(--mono);
        overflow-wrap: anywhere;
      }
      li::marker {
        color: var(--muted);
      }
    `,
  ];

  override willUpdate(): void {
    this.#task.follow(this.context, (formula) => formula);
  }

  override render(): TemplateResult | typeof nothing {
    const { state, last } = this.#task;
    if (!last || state.phase === "failed") return nothing;
    const [{ clauses, count, helpers }, { summary }] = [last, this.context];
    const spell = speller(summary);
    const over =
      helpers > 0
        ? `with ${counted(helpers, "helper variable")}, as multiplying out would give too many`
        : "over your own variables, with no helper";
    const list = (): TemplateResult => html`
      ${summary?.task === "valid" ? html`<p>They say that the formula is false, so a model of them is a counterexample.</p>` : nothing}
      <ol aria-label="Given clauses">
        ${clauses.map((clause) => html`<li>${clause.map(spell).join(" ∨ ") || "⊥"}</li>`)}
      </ol>
      ${count > clauses.length ? html`<p class="muted">And ${number(count - clauses.length)} more.</p>` : nothing}
    `;
    return this.#sections.render(
      "The clauses that it was given",
      `${number(count)}, ${over}`,
      list,
    );
  }
}

customElements.define("satlab-given", Given);
