import { type TemplateResult, html } from "lit";

export function renderNumber(
  label: string,
  name: string,
  value: number,
  { min, step = 1 }: { min: number; step?: number | "any" },
): TemplateResult {
  return html`<label
    ><span class="caption">${label}</span
    ><input type="number" required name=${name} min=${min} step=${step} .value=${String(value)}
  /></label>`;
}

export function numbersIn<Name extends string>(
  form: HTMLFormElement,
  names: readonly Name[],
): Record<Name, number> {
  const data = new FormData(form);
  return Object.fromEntries(names.map((name) => [name, Number(data.get(name))])) as Record<
    Name,
    number
  >;
}
