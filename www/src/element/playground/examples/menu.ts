/** The Examples menu. */

import { type TemplateResult, html } from "lit";
import type { Recipe } from "../menus.js";
import type { Example } from "./example.js";
import { GROUPS } from "./groups.js";

export function renderMenu(pick: (recipe: Recipe) => void): TemplateResult {
  const button = (example: Example): TemplateResult => {
    const { title, hint, text, settings = {} } = example;
    const open = (): void => pick(() => Promise.resolve({ title, settings, text }));
    return html`<button class="quiet" @click=${open}>
      ${title} <span class="muted">${hint}</span>
    </button>`;
  };
  return html`<div>
    ${Object.entries(GROUPS).map(
      ([title, examples]) =>
        html`<section>
          <h2 class="caption">${title}</h2>
          ${examples.map(button)}
        </section>`,
    )}
  </div>`;
}
