/** A graph, with its nodes and edges coloured or marked by their unknowns. */

import { type SVGTemplateResult, type TemplateResult, html, nothing, svg } from "lit";
import type { Graph, GraphEdge, GraphNode, Value } from "../../engine/common/core.js";
import { label } from "../../engine/common/values.js";
import { type Scene, colourOf, widthOf } from "./looks.js";

type Point = [x: number, y: number];

const [NAME_SIZE, VALUE_SIZE] = [15, 12];

export function renderGraph(graph: Graph, places: Point[], scene: Scene): TemplateResult {
  const { nodes, edges, palette } = graph;
  const valueOf = (unknown: number | undefined): Value | undefined =>
    unknown === undefined ? undefined : scene.values[unknown];
  const caption = (value: Value | undefined): string =>
    value === undefined || typeof value === "boolean" ? "" : label(value);
  const captions = nodes.map(({ unknown }) => caption(valueOf(unknown)));
  const names = nodes.map((node) => node.label);
  const radius = Math.max(
    24,
    widthOf(names, NAME_SIZE) / 2 + 7,
    widthOf(captions, VALUE_SIZE) / 2 + 10,
  );
  const points = places.map(([x, y]): Point => [x * 4.2 * radius, y * 4.2 * radius]);
  const [[left, width], [top, height]] = [extent(points, 0, radius), extent(points, 1, radius)];
  const sets = scene.conflict.map((unknowns) => new Set<number | undefined>(unknowns));
  const blamed = new Set<number | undefined>(scene.conflict.flat());

  const edge = ({ ends, unknowns }: GraphEdge): SVGTemplateResult => {
    const [[x1, y1] = [0, 0], [x2, y2] = [0, 0]] = ends.map((end) => points[end]);
    const values = unknowns.map(valueOf);
    const value = values.find((own) => own !== undefined && own !== false) ?? values[0];
    const isBlamed =
      unknowns.some((own) => blamed.has(own)) ||
      sets.some((own) => own.size === 2 && ends.every((end) => own.has(nodes[end]?.unknown)));
    const colour = colourOf(value, palette);
    const look = isBlamed
      ? "blamed"
      : value === true || colour
        ? "chosen"
        : value === false || blamed.size > 0
          ? "idle"
          : "";
    const path =
      ends[0] === ends[1]
        ? `M${x1} ${y1}c${-2 * radius} ${-2.4 * radius} ${2 * radius} ${-2.4 * radius} 0 0`
        : `M${x1} ${y1}L${x2} ${y2}`;
    // An arrow shows which way a pair was chosen, where the array has both ways.
    const isOneWay = values.includes(true) && values.includes(false);
    const turn = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI + (values[0] ? 0 : 180);
    const [x, y] = [0.58 * x1 + 0.42 * x2, 0.58 * y1 + 0.42 * y2];
    const half = widthOf([caption(value)], VALUE_SIZE) / 2 + 3;
    return svg`<path class="edge ${look}" d=${path} .style=${colour && !isBlamed ? `stroke: ${colour}` : ""} />
      ${isOneWay ? svg`<path class="found" d="M9 0L-7 8V-8z" transform="translate(${x} ${y}) rotate(${turn})" />` : nothing}
      ${caption(value) ? svg`<rect class="paper" x=${x - half} y=${y - 8} width=${2 * half} height="16" rx="8" /><text x=${x} y=${y} font-size=${VALUE_SIZE}>${caption(value)}</text>` : nothing}`;
  };
  const node = ({ label: name, unknown }: GraphNode, at: number): SVGTemplateResult => {
    const [[x, y] = [0, 0], value, under = ""] = [points[at], valueOf(unknown), captions[at]];
    const colour = colourOf(value, palette);
    const ink = colour ? "on-colour" : value === true ? "on-accent" : "";
    const look = `node ${value === true ? "chosen" : ""} ${blamed.has(unknown) ? "blamed" : ""}`;
    const weight = unknown !== undefined && scene.givens.has(unknown) ? 800 : 400;
    return svg`<circle class=${look} cx=${x} cy=${y} r=${radius} .style=${colour ? `fill: ${colour}` : ""} />
      <text class=${ink} x=${x} y=${under ? y - 6 : y} font-size=${NAME_SIZE} font-weight="600">${name}</text>
      ${under ? svg`<text class=${ink} x=${x} y=${y + 10} font-size=${VALUE_SIZE} font-weight=${weight}>${under}</text>` : nothing}`;
  };

  return html`<svg
    viewBox="${left} ${top} ${width} ${height}"
    .style=${`width: min(${width}px, 100%); min-width: ${0.4 * width}px`}
    role="img"
    aria-label="${graph.name}, as a graph; the same follows as text"
  >
    <rect class="paper" x=${left} y=${top} width=${width} height=${height} />
    ${edges.map(edge)} ${nodes.map(node)}
  </svg>`;
}

/** The start and the length along one axis. */
function extent(points: Point[], axis: 0 | 1, radius: number): [number, number] {
  const along = points.map((point) => point[axis]);
  const [least, margin] = [Math.min(...along), 1.5 * radius];
  return [least - margin, Math.max(...along) - least + 2 * margin];
}
