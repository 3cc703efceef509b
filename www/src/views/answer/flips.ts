/** A button for each variable, which flips its value. */

import { type TemplateResult, css, html } from "lit";

/** The row of a truth table that has these values. */
export function numberOf(bits: (number | boolean)[]): number {
  return bits.reduce<number>((sum, bit) => 2 * sum + Number(bit === 1 || bit === true), 0);
}

export function renderFlips(
  names: string[],
  values: boolean[],
  onFlip: (values: boolean[]) => void,
): TemplateResult[] {
  return names.map(
    (name, column) => html`
      <button
        aria-pressed=${values[column] === true}
        @click=${() => onFlip(values.map((value, other) => value !== (other === column)))}
      >
        <bdi>${name}</bdi> = ${Number(values[column])}
      </button>
    `,
  );
}

export const flipStyles = css`
  .row.flips {
    gap: 0.375rem;
  }
  .flips button {
    font-family: var(--mono);
  }
  .flips [aria-pressed="true"] {
    border-color: var(--yes);
    background: var(--yes-wash);
  }
`;
