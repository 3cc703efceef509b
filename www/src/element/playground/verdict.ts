/** The banner that says how the run stands. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { PackedResult, PartialAnswer } from "../../engine/api/collector.js";
import type { ErrorKind, Status } from "../../engine/common/core.js";
import type { Reason } from "../../engine/pool/runner.js";
import { type IconName, icon } from "../../views/shared/icons.js";
import type { RunState } from "../../views/shared/view.js";
import { counted, grouped, number, sentence } from "../../views/shared/words.js";
import { preview } from "./doubts.js";

type Banner = [tone: IconName, headline: string, detail: string];

const LONGEST_HEADLINE_COUNT = 60;

const VERDICTS: Record<Exclude<Status, "unknown">, Banner> = {
  sat: ["yes", "SATISFIABLE", "The model is checked against your formula."],
  unsat: ["no", "UNSATISFIABLE", "No assignment makes every constraint true."],
  valid: ["yes", "VALID", "Every assignment makes the formula true."],
  invalid: ["no", "INVALID", "The counterexample is checked against your formula."],
  true: ["yes", "TRUE", "The quantified formula holds."],
  false: ["no", "FALSE", "The quantified formula does not hold."],
  optimal: ["yes", "OPTIMAL", "No assignment breaks less weight."],
};

const ARGUMENT_VERDICTS: Partial<Record<Status, Banner>> = {
  valid: ["yes", "VALID: IT FOLLOWS", "The conclusion follows from the premises."],
  invalid: [
    "no",
    "INVALID: IT DOES NOT FOLLOW",
    "The counterexample makes every premise true and the conclusion false.",
  ],
};

const MODEL_VERDICTS: Partial<Record<Status, Banner>> = {
  sat: ["yes", "SATISFIABLE", "The solution is checked against your model."],
  invalid: ["no", "INVALID", "The counterexample is checked against your model."],
};

const CUT_SHORT: Record<Reason, Banner> = {
  stopped: ["open", "Stopped", "The answer is unknown so far."],
  timeout: ["open", "No answer yet", "This one takes a while, so it waits for you."],
  limit: ["caution", "Too large", "Its counters so far are in the Answer view."],
  crashed: ["caution", "The solver crashed", "Your text is safe."],
};

const FAILURES: Record<ErrorKind, string> = {
  syntax: "Syntax error",
  limit: "Too large",
  unsupported: "Not supported",
  usage: "Check the settings",
  internal: "Something went wrong",
};

function banner(run: RunState): Banner {
  switch (run.phase) {
    case "blank":
      return ["blank", "Ready", "Type or paste a formula, or pick an example."];
    case "working":
      if (run.loaded !== undefined)
        return ["working", "Loading the solver…", "You can start typing meanwhile."];
      return ["working", "Solving…", soFar(run.partial) ?? "You can go on editing meanwhile."];
    case "failed":
      return ["caution", FAILURES[run.error.kind], sentence(run.error.message)];
    case "ended":
      return ended(run.result);
  }
}

function ended(result: PackedResult): Banner {
  const { status, count, cost, models } = result;
  if (status === "unknown") return cutShort(result);
  const isModel = result.figures !== undefined;
  const [tone, headline, detail] =
    (result.isArgument ? ARGUMENT_VERDICTS[status] : undefined) ??
    (isModel ? MODEL_VERDICTS[status] : undefined) ??
    VERDICTS[status];
  const [noun, checked] = isModel ? ["SOLUTION", "model"] : ["MODEL", "formula"];
  if (result.objective !== undefined)
    return [
      tone,
      `${headline}: ${grouped(result.objective)}`,
      "No solution has a better objective.",
    ];
  const [settled] = result.backbone?.solutions?.rows ?? [];
  if (settled) {
    const known = settled.filter((value) => value !== undefined).length;
    return [tone, headline, `All solutions agree on ${counted(known, "unknown")}.`];
  }
  if (cost !== undefined) return [tone, `${headline}: COST ${grouped(cost)}`, detail];
  if (result.backbone)
    return [
      tone,
      headline,
      `The backbone has ${counted(result.backbone.values.length, "literal")}.`,
    ];
  const { rounded, isProbability } = result.tally ?? {};
  if (rounded && status === "sat")
    return [
      tone,
      `${isProbability ? "PROBABILITY" : "WEIGHTED COUNT"}: ${rounded.toUpperCase()}`,
      isProbability
        ? "This is the chance that every line is true."
        : "This is the sum of the weights of all models.",
    ];
  if (status !== "sat" || result.model) return [tone, headline, detail];
  if (count === undefined && !models)
    return [tone, headline, "Some assignment makes every constraint true."];
  const many = count === undefined ? `MORE THAN ${grouped(String(models?.rows))}` : grouped(count);
  if (many.length > LONGEST_HEADLINE_COUNT && count)
    return [
      tone,
      `ABOUT ${count.charAt(0)}.${count.slice(1, 4)} × 10^${number(count.length - 1)} ${noun}S`,
      "The exact count is in the Answer view.",
    ];
  return [
    tone,
    `${many} ${noun}${count === "1" ? "" : "S"}`,
    models ? `Each one listed is checked against your ${checked}.` : "The count is exact.",
  ];
}

function soFar(partial: PartialAnswer = {}): string | undefined {
  const { cost, lowerBound = "0", objective, objectiveBound } = partial;
  if (objective)
    return `The best objective so far is ${grouped(objective)}${objectiveBound ? `, and none can be better than ${grouped(objectiveBound)}` : ""}.`;
  return (
    cost &&
    `The best model so far costs ${grouped(cost)}, and none can cost less than ${grouped(lowerBound)}.`
  );
}

function cutShort(result: PackedResult): Banner {
  const { reason = "stopped", notices, models } = result;
  const [tone, headline, open] = CUT_SHORT[reason];
  const detail =
    soFar(result) ?? (models ? `The list has ${counted(models.rows, "row")} so far.` : open);
  const cause = reason === "crashed" || reason === "limit" ? notices.at(-1) : undefined;
  return [tone, headline, cause ? `${sentence(cause.message)} ${detail}` : detail];
}

export function renderVerdict(
  run: RunState,
  solveAgain: () => void,
  isCompact: boolean,
  /** How the text was read, if that is in doubt. */
  echo: string | undefined,
): TemplateResult {
  const [tone, headline, detail] = banner(run);
  const share = run.phase === "working" ? (run.loaded ?? run.progress?.share) : undefined;
  const isLoading = run.phase === "working" && run.loaded !== undefined;
  const isOpen =
    run.phase === "ended"
      ? run.result.status === "unknown" && run.result.reason !== "limit"
      : run.phase === "failed" && run.error.kind === "internal";
  const waits = run.phase === "ended" && run.result.reason === "timeout";
  return html`
    <div class="verdict ${tone} ${isCompact ? "compact" : ""}">
      <span class="badge">${icon(tone)}</span>
      <div role="status" aria-label="Answer">
        <p class="headline">${headline}</p>
        <p>
          ${echo === undefined || run.phase !== "ended" || run.result.status === "unknown" ? detail : html`For your text read as <code>${preview(echo)}</code>`}
        </p>
      </div>
      ${isOpen ? html`<button class="primary" @click=${solveAgain}>${waits ? "Keep going" : "Solve again"}</button>` : nothing}
      ${share === undefined ? nothing : html`<progress aria-label=${isLoading ? "Share of the solver loaded" : "Share of the search done"} .value=${share}></progress>`}
    </div>
  `;
}

export const verdictStyles = css`
  .verdict {
    --tone: var(--muted);
    position: relative;
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem 1rem;
    margin: 0 1.25rem;
    padding: 1rem 1.25rem;
    border-radius: 0.75rem;
    background: var(--sunken);
    overflow: hidden;
    flex: none;
  }
  .verdict.yes {
    --tone: var(--yes);
    background: var(--yes-wash);
  }
  .verdict.no {
    --tone: var(--no);
    background: var(--no-wash);
  }
  .verdict.caution {
    --tone: var(--caution);
    background: var(--caution-wash);
  }
  .verdict.working {
    --tone: var(--accent);
    background: var(--accent-wash);
  }
  .verdict [role="status"] {
    flex: 1 1 11rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .badge {
    display: grid;
    place-items: center;
    width: 1.5em;
    height: 1.5em;
    border-radius: 50%;
    background: var(--tone);
    color: var(--card);
  }
  .badge,
  .headline {
    font-size: clamp(1.3rem, 2.4cqi, 1.875rem);
  }
  .working .icon {
    animation: spin 1s linear infinite;
  }
  @keyframes spin {
    to {
      rotate: 1turn;
    }
  }
  .headline {
    color: var(--tone);
    font-weight: 750;
    line-height: 1.2;
  }
  /* Other views need the room. */
  .card .verdict.compact {
    gap: 0.25rem 0.625rem;
    padding: 0.375rem 0.75rem;
    font-size: 0.875rem;
  }
  .compact :is(.badge, .headline) {
    font-size: 1.0625rem;
  }
  .compact [role="status"] p {
    display: inline;
    margin-right: 0.375rem;
  }
  .verdict progress {
    width: 100%;
    accent-color: var(--accent);
  }
`;
