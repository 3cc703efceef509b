import { type TemplateResult, html } from "lit";
import { live } from "lit/directives/live.js";

export type Choice = [value: string, title: string];

/** A value that is not among the choices, such as one from a link, is shown rather than hidden. */
export function renderSelect(
  label: string,
  value: string,
  choices: Choice[],
  onPick: (value: string) => void,
): TemplateResult {
  const all: Choice[] = choices.some(([name]) => name === value)
    ? choices
    : [...choices, [value, value.slice(0, 20)]];
  return html`
    <label>
      <span class="caption">${label}</span>
      <select
        aria-label=${label}
        @change=${(event: Event) => onPick((event.target as HTMLSelectElement).value)}
      >
        ${all.map(([name, title]) => html`<option value=${name} .selected=${live(name === value)}>${title}</option>`)}
      </select>
    </label>
  `;
}
