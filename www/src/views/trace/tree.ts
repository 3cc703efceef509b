/** The search as a tree. What has yet to happen is faint, and a click goes there. */

import { type TemplateResult, html } from "lit";
import type { Branch } from "../../engine/common/core.js";
import { type Edge, type Picture, type Vertex, renderGraph } from "../graph/graph.js";
import type { Words } from "./narration.js";

/** A larger tree is drawn a stretch at a time, with the paths that lead there. */
const STRETCH = 32;

export function treePicture(tree: Branch[], step: number, words: Words): Picture {
  const present = tree.filter(({ steps }) => steps[0] <= step).length - 1;
  const first = present - (present % STRETCH);
  const shown = new Set([...tree.keys()].slice(first, first + STRETCH));
  for (const index of shown) shown.add(tree[index]?.from?.[0] ?? 0);
  const branches = [...tree.entries()].filter(([index]) => shown.has(index));

  const vertices = branches.map(([index, { follows, steps, outcome }]): Vertex => {
    const literals =
      follows.length > 3
        ? [...follows.slice(0, 2).map(words.literal), "…"]
        : follows.map(words.literal);
    const ending = outcome === undefined ? [] : [outcome ? "✓" : "⊥"];
    const result = ending.length === 0 || step < steps[1] ? "" : outcome ? "yes" : "dead";
    return {
      id: String(index),
      label: [...literals, ...ending].join(" "),
      look: `${result} ${index === present ? "marked" : index > present ? "ahead" : ""}`,
    };
  });
  const edges = branches.flatMap(([index, { from }]): Edge[] =>
    from
      ? [
          {
            from: String(from[0]),
            to: String(index),
            label: words.literal(from[1]),
            look: index > present ? "dashed" : "",
          },
        ]
      : [],
  );
  return {
    description: "The search tree. The trail is the path to its present node.",
    direction: "TB",
    hasArrows: false,
    keepsOrder: true,
    vertices,
    edges,
    inSight: String(present),
  };
}

export function renderTree(
  tree: Branch[],
  step: number,
  words: Words,
  goTo: (step: number) => void,
): TemplateResult {
  const picture = treePicture(tree, step, words);
  const { length } = picture.vertices;
  return html`
    <h2 class="caption">Search tree</h2>
    ${renderGraph({ ...picture, onPick: (id) => goTo(tree[Number(id)]?.steps[1] ?? 0) })}
    <p class="muted">
      An edge gives a variable a value, and its node has what follows. ⊥ is a conflict.
      ${length < tree.length ? `Only ${length} of the ${tree.length} nodes are drawn.` : ""}
    </p>
  `;
}
