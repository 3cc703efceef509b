import { LitElement, type PropertyValues, css } from "lit";
import { Evidence } from "../../engine/evidence.js";
import type { Outcome } from "../../engine/outcome.js";
import { basics } from "../styles.js";
import type { ViewContext } from "../view.js";

export const detailStyles = [
  basics,
  css`
    :host {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 0.75rem;
      font-size: 0.9375rem;
    }
    p {
      max-width: 44rem;
    }
    .problem {
      color: var(--no);
    }
  `,
];

/** A section about one outcome. It starts afresh with each new one. */
export abstract class Detail extends LitElement {
  static override properties = { context: { attribute: false }, outcome: { attribute: false } };
  declare context: ViewContext;
  declare outcome: Outcome;

  protected abstract begin(): void;

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("outcome")) this.begin();
  }

  protected async evidence(): Promise<Evidence> {
    const { outcome, context } = this;
    return new Evidence(context.engine, await context.text(), outcome);
  }
}
