import { type TemplateResult, html } from "lit";
import "./model-table.js";

/** A model as the API gives it. */
export function renderValues(values: Record<string, boolean>, heading: string): TemplateResult {
  const model = {
    names: Object.keys(values).join("\n"),
    rows: 1,
    values: Uint8Array.from(Object.values(values), Number),
  };
  return html`<satlab-model .model=${model} .heading=${heading}></satlab-model>`;
}
