import { type ReactiveControllerHost, type TemplateResult, css, html, nothing } from "lit";

/** Sections that fold. A closed one is not rendered. */
export class Sections {
  readonly #host: ReactiveControllerHost;
  readonly #open = new Set<string>();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  render(title: string, note: string, content: () => TemplateResult): TemplateResult {
    const onToggle = (event: Event): void => {
      if ((event.target as HTMLDetailsElement).open) this.#open.add(title);
      else this.#open.delete(title);
      this.#host.requestUpdate();
    };
    return html`
      <details .open=${this.#open.has(title)} @toggle=${onToggle}>
        <summary>${title} <span class="muted">${note}</span></summary>
        ${this.#open.has(title) ? html`<div class="content">${content()}</div>` : nothing}
      </details>
    `;
  }
}

export const sectionStyles = css`
  details {
    border-top: 1px solid var(--line);
  }
  summary {
    padding: 0.625rem 0;
    font-weight: 600;
    cursor: pointer;
  }
  .content {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding-bottom: 1rem;
  }
`;
