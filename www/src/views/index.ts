/** The table of views. The first is the default; the others are downloaded when they are opened. */

import { html } from "lit";
import "./answer/answer-view.js";
import type { View } from "./shared/view.js";

export const VIEWS: [View, ...View[]] = [
  {
    name: "answer",
    title: "Answer",
    render: (context) => html`<satlab-answer .context=${context}></satlab-answer>`,
  },
  {
    name: "convert",
    title: "Convert",
    load: () => import("./convert/convert-view.js"),
    render: (context) => html`<satlab-convert .context=${context}></satlab-convert>`,
  },
  {
    name: "trace",
    title: "Trace",
    load: () => import("./trace/trace-view.js"),
    render: (context) => html`<satlab-trace .context=${context}></satlab-trace>`,
  },
  {
    name: "signals",
    title: "Signals",
    load: () => import("./signals/signals-view.js"),
    render: (context) => html`<satlab-signals .context=${context}></satlab-signals>`,
  },
  {
    name: "dna",
    title: "DNA",
    load: () => import("./dna/dna-view.js"),
    render: (context) => html`<satlab-dna .context=${context}></satlab-dna>`,
  },
  {
    name: "parallel",
    title: "Parallel",
    watches: true,
    load: () => import("./parallel/parallel-view.js"),
    render: (context) => html`<satlab-parallel .context=${context}></satlab-parallel>`,
  },
  {
    name: "compare",
    title: "Compare",
    load: () => import("./compare/compare-view.js"),
    render: (context) => html`<satlab-machines .context=${context}></satlab-machines>`,
  },
];

/** Has no tab: it stands in place of the answer and all the views, which would give the solution away. */
export const EXERCISE: View = {
  name: "exercise",
  title: "Exercise",
  load: () => import("./exercise/exercise.js"),
  render: (context) => html`<satlab-exercise .context=${context}></satlab-exercise>`,
};
