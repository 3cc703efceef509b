/** Task, method and Stop. The menus come from the core's table of methods. */

import { type TemplateResult, html } from "lit";
import { CATALOG, MENUS } from "../../engine/common/core.js";
import { type Choice, renderSelect } from "../../views/shared/select.js";
import type { ViewContext } from "../../views/shared/view.js";

export function renderControls(
  { settings, summary, run, change }: ViewContext,
  stop: () => void,
  currentMethod: () => string | undefined,
): TemplateResult {
  const task = settings.task ?? summary?.task ?? "sat";
  const serving = (task: string): Choice[] =>
    CATALOG.methods
      .filter(({ tasks }) => tasks.some((name) => name === task))
      .map(({ name, title }) => [name, title]);
  const tasks = MENUS.tasks.filter(([name]) => name === task || serving(name).length > 0);
  const pickTask = (task: string): void => {
    // The page redraws a moment after a change, so `settings` may be one change behind.
    const method = currentMethod();
    const keepsMethod = serving(task).some(([name]) => name === method);
    change({ task, method: keepsMethod ? method : undefined });
  };
  return html`
    <div class="controls row">
      ${renderSelect("Task", task, tasks, pickTask)}
      ${renderSelect("Method", settings.method ?? "auto", [["auto", "Auto"], ...serving(task)], (method) => change({ method }))}
      <button class="push" ?disabled=${run.phase !== "working"} @click=${stop}>Stop</button>
    </div>
  `;
}
