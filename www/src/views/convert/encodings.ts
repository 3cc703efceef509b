/** The encodings of cardinality, side by side. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { Encoding, Keeps } from "../../engine/common/core.js";
import { FORMS } from "./forms.js";
import { amount } from "./sizes.js";

const KEPT: Partial<Record<Keeps, string>> = {
  equivalence: "Keeps counts and meaning.",
  count: "Keeps counts.",
  satisfiability: "Keeps only satisfiability.",
};

export function renderEncodings(
  encodings: Encoding[],
  chosen: string,
  pick: (form: string) => void,
): TemplateResult {
  const card = ({ form, size, made }: Encoding): TemplateResult => {
    const title = FORMS[form]?.title;
    const so = (count: string, noun: string): string =>
      `${amount(count)} ${noun}${count === "1" ? "" : "s"}`;
    const more = (shown: unknown[], total: string): string =>
      shown.length < Number(total) ? "\n…" : "";
    return html`<li aria-current=${form === chosen}>
      <button class="link" @click=${() => pick(form)}>${title}</button>
      <p>
        <b>${so(size.parts, "clause")}</b>, ${so(size.helpers, "helper")}.<br />
        ${made ? KEPT[made.keeps] : "Too large to make."}
      </p>
      ${made ? html`<pre role="group" aria-label="${title}: clauses" tabindex="0">${made.lines.join("\n") + more(made.lines, size.parts)}</pre>` : nothing}
      ${made?.helpers.length ? html`<pre role="group" aria-label="${title}: helpers" tabindex="0">${made.helpers.map(({ name, meaning }) => `${name}: ${meaning}`).join("\n") + more(made.helpers, size.helpers)}</pre>` : nothing}
    </li>`;
  };
  return html`<h2 class="caption">Cardinality, side by side</h2>
    <ul class="encodings" aria-label="Encodings">
      ${encodings.map(card)}
    </ul>`;
}

export const encodingStyles = css`
  .encodings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 11rem), 1fr));
    gap: 0.5rem;
  }
  .encodings li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.375rem;
    padding: 0.625rem;
    border: 2px solid var(--line);
    border-radius: 0.625rem;
  }
  .encodings [aria-current="true"] {
    border-color: var(--accent);
  }
  .encodings button {
    justify-self: start;
    font-weight: 600;
  }
  .encodings pre {
    max-height: 9.5rem;
    margin: 0;
    padding: 0.375rem 0.5rem;
    border-radius: 0.375rem;
    background: var(--sunken);
    font: 0.8125rem / 1.5 var(--mono);
    overflow: auto;
  }
  .encodings pre + pre {
    max-height: 5.5rem;
    color: var(--muted);
    font-family: var(--sans);
    white-space: pre-wrap;
  }
`;
