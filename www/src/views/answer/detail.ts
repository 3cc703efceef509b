import { LitElement, css } from "lit";
import type { PackedResult } from "../../engine/api/collector.js";
import { Evidence } from "../../engine/api/evidence.js";
import { basics } from "../shared/styles.js";
import type { ViewContext } from "../shared/view.js";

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

/** A section about one result. Each result gets a new element. */
export abstract class Detail extends LitElement {
  static override properties = { context: { attribute: false }, result: { attribute: false } };
  declare context: ViewContext;
  declare result: PackedResult;

  protected async evidence(): Promise<Evidence> {
    const { result, context } = this;
    return new Evidence(context.engine, await context.text(), result);
  }
}
