/** A stepper for each number of a model. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Parameter } from "../../../engine/common/core.js";
import { basics } from "../../../views/shared/styles.js";
import type { ViewContext } from "../../../views/shared/view.js";

function settingsOf(set: string | undefined): Map<string, string> {
  const pairs = (set ?? "").split(",").map((pair) => pair.split(/[:=]/).map((own) => own.trim()));
  return new Map(pairs.flatMap(([name, value]) => (name && value ? [[name, value]] : [])));
}

class Steppers extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  /** They outlast an error, so that the step that caused it can be taken back. */
  #parameters: Parameter[] | undefined;

  static override styles = [
    basics,
    css`
      .row {
        max-height: 6rem;
        padding: 0.375rem 1.25rem;
        border-top: 1px solid var(--line);
        gap: 0.25rem 1.25rem;
        overflow: auto;
        font-size: 0.875rem;
      }
      .stepper {
        display: flex;
        align-items: center;
        gap: 0.25rem;
      }
      code {
        margin-right: 0.25rem;
        font-size: 1rem;
      }
      .stepper :is(button, input) {
        min-width: 2.25rem;
        min-height: 2rem;
        padding: 0 0.25rem;
        text-align: center;
      }
      input {
        font-weight: 600;
        appearance: textfield;
      }
      input::-webkit-inner-spin-button {
        display: none;
      }
      .changed input {
        border-color: var(--accent);
        color: var(--accent);
      }
    `,
  ];

  override willUpdate(): void {
    const { summary, settings } = this.context;
    const [before, now] = [this.#parameters, summary?.model?.parameters];
    this.#parameters = now ?? before;
    // A number that the user types into the text takes over from its stepper.
    const isRetyped = ({ name, written }: Parameter): boolean =>
      before?.some((own) => own.name === name && own.written !== written) === true;
    const retyped = now?.filter(isRetyped).find(({ name }) => settingsOf(settings.set).has(name));
    if (retyped) queueMicrotask(() => this.#set(retyped, retyped.written));
  }

  #set({ name, written }: Parameter, value: number | undefined): void {
    const { settings, change } = this.context;
    const chosen = settingsOf(settings.set);
    if (value === written) chosen.delete(name);
    else if (Number.isSafeInteger(value)) chosen.set(name, String(value));
    change({ set: Array.from(chosen, (pair) => pair.join(":")).join(",") || undefined });
  }

  override render(): TemplateResult | typeof nothing {
    const chosen = settingsOf(this.context.settings.set);
    const parameters: Parameter[] =
      this.#parameters ?? Array.from(chosen.keys(), (name) => ({ name, written: undefined }));
    const stepper = (parameter: Parameter): TemplateResult => {
      const { name, written } = parameter;
      const value = Number(chosen.get(name) ?? written);
      const set = (to: number | undefined): void => this.#set(parameter, to);
      return html`<div class="stepper ${value === written ? "" : "changed"}">
        <code>${name}</code>
        <button aria-label="Decrease ${name}" @click=${() => set(value - 1)}>−</button>
        <input
          type="number"
          aria-label=${name}
          .style=${`width: ${String(value).length + 2}ch`}
          .value=${live(String(value))}
          @change=${(event: Event) => set((event.target as HTMLInputElement).valueAsNumber)}
        />
        <button aria-label="Increase ${name}" @click=${() => set(value + 1)}>+</button>
        ${value === written ? nothing : html`<button class="quiet muted" @click=${() => set(written)}>Back to ${written ?? "the text’s"}</button>`}
      </div>`;
    };
    if (parameters.length === 0) return nothing;
    return html`<div class="row" role="group" aria-label="Parameters">
      ${parameters.map(stepper)}
    </div>`;
  }
}

customElements.define("satlab-steppers", Steppers);
