/** Holds a plot, and draws it again when its width or its data changes. */

import { LitElement, css } from "lit";

export type Draw = (width: number) => Element;

class Chart extends LitElement {
  static override properties = { draw: { attribute: false }, width: { state: true } };
  declare draw: Draw;
  declare private width: number | undefined;

  readonly #resizes = new ResizeObserver(() => (this.width = this.clientWidth));

  static override styles = css`
    :host {
      display: block;
      min-width: 0;
    }
    :host svg {
      --plot-background: var(--card);
      font: 11px var(--sans);
    }
  `;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  override render(): Element | undefined {
    const plot = this.width ? this.draw(this.width) : undefined;
    // To a screen reader it is one image; the library labels each of its parts.
    plot?.setAttribute("role", "img");
    plot?.querySelectorAll("[aria-label]").forEach((part) => part.removeAttribute("aria-label"));
    return plot;
  }
}

customElements.define("satlab-chart", Chart);
