/** Under the editor: how the text was understood, or why it was not. */

import { type TemplateResult, css, html, nothing } from "lit";
import { MENUS, type Notice, type Summary } from "../../engine/common/core.js";
import { type Choice, renderSelect } from "../../views/shared/select.js";
import type { RunState, ViewContext } from "../../views/shared/view.js";
import { counted, sentence } from "../../views/shared/words.js";

const FORMATS: Choice[] = [["auto", "Auto-detect"], ...MENUS.formats];

export function remarksOf(
  summary: Summary | undefined,
  run: RunState,
): { errors: Notice[]; notices: Notice[] } {
  const place = run.phase === "failed" ? run.error.place : undefined;
  const isAnswered = run.phase === "ended" && run.result.status !== "unknown";
  return {
    errors: run.phase === "failed" && place ? [{ message: run.error.detail, place }] : [],
    notices: isAnswered ? run.result.notices : (summary?.notices ?? []),
  };
}

export function renderReading({
  summary,
  run,
  settings,
  change,
  reveal,
}: ViewContext): TemplateResult {
  const { errors, notices } = remarksOf(summary, run);
  const remark = (kind: string, { message, place }: Notice): TemplateResult => html`
    <p class="remark ${kind}">
      ${
        place
          ? html`<button class="link" @click=${() => reveal(place)}>
                Line ${place.line}, column ${place.column}</button
              >: ${message}.`
          : sentence(message)
      }
    </p>
  `;
  const pickFormat = (format: string): void =>
    change({ format: format === "auto" ? undefined : format });
  return html`
    <section class="reading" role="group" aria-label="How it was read">
      <div class="understood" tabindex="0">
        ${errors.map((error) => remark("error", error))}
        ${notices.map((notice) => remark("notice", notice))}
        ${
          summary
            ? html`<h2 class="caption">Read as</h2>
                <code>${summary.echo}</code>`
            : nothing
        }
      </div>
      <div class="facts row">
        <span class="muted"
          ><bdi>${settings.name ? `${settings.name} · ` : ""}</bdi
          >${summary ? size(summary) : ""}</span
        >
        ${renderSelect("Format", settings.format ?? "auto", FORMATS, pickFormat)}
      </div>
    </section>
  `;
}

function size({ format, variables, constraints, gates }: Summary): string {
  const parts =
    gates === undefined
      ? counted(constraints, format === "formula" ? "constraint" : "clause")
      : counted(gates, "gate");
  return `${counted(variables, "variable")} · ${parts}`;
}

export const readingStyles = css`
  .reading {
    border-top: 1px solid var(--line);
    background: var(--sunken);
    font-size: 0.9375rem;
  }
  /* A fixed height keeps the editor still while errors come and go. */
  .understood {
    height: min(10.5rem, 22vh);
    padding: 0.875rem 1.25rem 0;
    overflow: auto;
    outline-offset: -2px;
    overflow-wrap: anywhere;
  }
  .understood code {
    display: block;
    margin-top: 0.25rem;
    font-size: calc(0.9 * var(--code-size));
    white-space: pre-wrap;
  }
  .remark {
    margin-bottom: 0.5rem;
    padding-left: 0.625rem;
    border-left: 3px dotted;
    color: var(--caution);
  }
  .remark.error {
    border-left-style: solid;
    color: var(--no);
  }
  .facts {
    justify-content: space-between;
    padding: 0.375rem 0.75rem 0.375rem 1.25rem;
    border-top: 1px solid var(--line);
    font-size: 0.8125rem;
    overflow-wrap: anywhere;
  }
  .facts select {
    min-height: 1.75rem;
  }
`;
