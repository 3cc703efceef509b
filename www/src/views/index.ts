/** The table of views. The first is the default. */

import { html } from "lit";
import "./answer/answer-view.js";
import type { View } from "./view.js";

export const VIEWS: [View, ...View[]] = [
  {
    name: "answer",
    title: "Answer",
    render: (context) => html`<satlab-answer .context=${context}></satlab-answer>`,
  },
];
