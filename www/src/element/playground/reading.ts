/** Under the editor: how the text was understood, or why it was not. */

import { type TemplateResult, css, html, nothing } from "lit";
import { MENUS, type Notice, type Summary } from "../../engine/common/core.js";
import { once } from "../../engine/common/once.js";
import type { LinkSettings } from "../../engine/links/link.js";
import type { Action } from "../../views/shared/action.js";
import { copy } from "../../views/shared/clipboard.js";
import { type Choice, renderSelect } from "../../views/shared/select.js";
import { type RunState, type ViewContext, readingOf } from "../../views/shared/view.js";
import { counted, sentence } from "../../views/shared/words.js";

const FORMATS: Choice[] = [["auto", "Auto-detect"], ...MENUS.formats];

const NOTATIONS: Choice[] = [
  ["ascii", "ASCII"],
  ["unicode", "Unicode"],
  ["latex", "LaTeX"],
];

function notationOf({ readas }: LinkSettings): "ascii" | "unicode" | "latex" {
  return readas === "unicode" || readas === "latex" ? readas : "ascii";
}

/** How the text was understood, in the notation that the user chose. */
function echoOf({ echo, advice }: Summary, settings: LinkSettings): string {
  const notation = notationOf(settings);
  return notation === "ascii" ? echo : (advice?.[notation].replaceAll("\n\n", "\n") ?? echo);
}

/** What is shown, or all of the formula if that is cut short. */
async function wholeEcho(context: ViewContext): Promise<string> {
  const { engine, summary, settings } = context;
  const notation = notationOf(settings);
  const shown = notation === "ascii" ? summary?.echo : summary?.advice?.[notation];
  if (shown && !shown.endsWith("…")) return shown;
  const reading = await readingOf(context);
  return (await engine.ask("convert", { ...reading, to: "formula", notation })).text;
}

export function remarksOf(
  summary: Summary | undefined,
  run: RunState,
): { errors: Notice[]; notices: Notice[] } {
  const place = run.phase === "failed" ? run.error.place : undefined;
  const isAnswered = run.phase === "ended" && run.result.status !== "unknown";
  return {
    errors: run.phase === "failed" && place ? [{ message: run.error.detail, place }] : [],
    notices: [
      ...(isAnswered ? run.result.notices : (summary?.notices ?? [])),
      ...(summary?.advice?.typos ?? []),
    ],
  };
}

const loadPanel = once(() => import("./model/panel.js"));

/** If it cannot be downloaded, the model is solved all the same. */
function loadingPanel(): typeof nothing {
  loadPanel().catch(() => undefined);
  return nothing;
}

export function renderSteppers(context: ViewContext): TemplateResult {
  return html`${loadingPanel()}<satlab-steppers .context=${context}></satlab-steppers>`;
}

export function renderReading(
  context: ViewContext,
  copying: Action<Summary | undefined>,
): TemplateResult {
  const { summary, run, settings, change, reveal } = context;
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
  const pickNotation = (readas: string): void => {
    copying.clear();
    change({ readas: readas === "ascii" ? undefined : readas });
  };
  const copyEcho = (): void =>
    void copying.start(async () => {
      if (await copy(await wholeEcho(context))) return summary;
      throw new Error("this page may not use the clipboard; select the text to copy it");
    });
  return html`
    <section class="reading" role="group" aria-label="How it was read">
      <div class="understood" tabindex="0">
        ${errors.map((error) => remark("error", error))}
        ${notices.map((notice) => remark("notice", notice))}
        ${summary?.model && settings.exercise === undefined ? html`${loadingPanel()}<satlab-costs .context=${context}></satlab-costs>` : nothing}
        ${
          summary && !summary.model
            ? html`<div class="row heading">
                  <h2 class="caption">Read as</h2>
                  ${renderSelect("Read as, in", notationOf(settings), NOTATIONS, pickNotation)}
                  <button class="quiet" aria-label="Copy how it was read" @click=${copyEcho}>
                    ${copying.value === summary ? "Copied" : "Copy"}
                  </button>
                </div>
                ${copying.problem ? html`<p class="remark" role="alert">${copying.problem}</p>` : nothing}
                <code>${echoOf(summary, settings)}</code>`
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

function size({ format, variables, constraints, gates, premises, model }: Summary): string {
  if (model)
    return `${counted(model.unknowns, "unknown")} · ${counted(constraints, premises === undefined ? "constraint" : "premise")}`;
  if (premises !== undefined)
    return `${counted(variables, "variable")} · ${counted(premises, "premise")}`;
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
  .heading {
    flex-wrap: nowrap;
    gap: 0.125rem;
    margin: -0.25rem -0.5rem 0 0;
    font-size: 0.8125rem;
  }
  .heading h2 {
    flex: 1;
  }
  .heading label .caption {
    display: none;
  }
  .heading :is(select, button) {
    min-height: 1.625rem;
    border-color: transparent;
    background-color: transparent;
    color: var(--muted);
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
