/** A small directed graph as SVG, laid out by dagre. */

import { Graph, layout } from "@dagrejs/dagre";
import { type SVGTemplateResult, type TemplateResult, css, html, nothing, svg } from "lit";

export interface Vertex {
  id: string;
  label: string;
  /** Written at its corner. */
  tag?: string | undefined;
  /** CSS classes: `leaf`, `marked`, `yes`, `no`, `faint`. */
  look?: string;
}

export interface Edge {
  from: string;
  to: string;
  label?: string | undefined;
  look?: string;
}

export interface Picture {
  /** What it shows, for those who cannot see it. */
  description: string;
  direction: "TB" | "LR";
  hasArrows: boolean;
  /** Whether to keep the edges in their order, even if another has fewer crossings. */
  keepsOrder?: boolean;
  vertices: Vertex[];
  edges: Edge[];
}

interface Point {
  x: number;
  y: number;
}

const LETTER_WIDTH = 8.5;
const HEIGHT = 28;
const LONGEST_LABEL = 18;
/** A wider picture scrolls, since smaller letters could not be read. */
const LEAST_SCALE = 0.7;

function shortened(label: string): string {
  const letters = Array.from(label);
  return letters.length > LONGEST_LABEL
    ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`
    : label;
}

/** Through the midpoints, so that the corners are round. */
function curve([first, ...rest]: Point[]): string {
  const bends = rest.map((point, index) => {
    const next = rest[index + 1];
    const end =
      next && index + 2 < rest.length
        ? { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 }
        : next;
    return end ? `Q${point.x},${point.y} ${end.x},${end.y}` : `L${point.x},${point.y}`;
  });
  return `M${first?.x ?? 0},${first?.y ?? 0}${bends.join("")}`;
}

export function renderGraph({
  description,
  direction,
  hasArrows,
  keepsOrder = false,
  vertices,
  edges,
}: Picture): TemplateResult {
  const graph = new Graph({ multigraph: true });
  const frame = {
    rankdir: direction,
    nodesep: 16,
    ranksep: 26,
    edgesep: 8,
    marginx: 18,
    marginy: 12,
    width: 0,
    height: 0,
  };
  graph.setGraph(frame);
  const boxes = vertices.map((vertex) => {
    const width = Math.max(HEIGHT, Array.from(shortened(vertex.label)).length * LETTER_WIDTH + 16);
    const box = { width, height: HEIGHT, x: 0, y: 0 };
    graph.setNode(vertex.id, box);
    return { vertex, box };
  });
  const wires = edges.map((edge, index) => {
    const size = edge.label ? { width: edge.label.length * 7, height: 12 } : {};
    const wire = { ...size, labelpos: "c", x: 0, y: 0, points: [] as Point[] };
    graph.setEdge(edge.from, edge.to, wire, String(index));
    return { edge, wire };
  });
  if (vertices.length > 0) layout(graph, { disableOptimalOrderHeuristic: keepsOrder });
  const { width, height } = graph.graph() as typeof frame;

  const drawWire = ({ edge, wire }: (typeof wires)[number]): SVGTemplateResult => svg`
    <path class="wire ${edge.look ?? ""}" d=${curve(wire.points)} marker-end=${hasArrows ? "url(#arrow)" : nothing} />
    ${edge.label ? svg`<text class="note" x=${wire.x} y=${wire.y}>${edge.label}</text>` : nothing}`;
  const drawBox = ({ vertex, box }: (typeof boxes)[number]): SVGTemplateResult => svg`
    <g class="vertex ${vertex.look ?? ""}" transform="translate(${box.x},${box.y})">
      <rect x=${-box.width / 2} y=${-HEIGHT / 2} width=${box.width} height=${HEIGHT} />
      <text>${shortened(vertex.label)}</text>
      ${vertex.tag ? svg`<text class="tag" x=${box.width / 2 - 1} y=${3 - HEIGHT / 2}>${vertex.tag}</text>` : nothing}
    </g>`;
  return html`
    <div class="graph" tabindex="0">
      <svg
        role="img"
        aria-label=${description}
        viewBox="0 0 ${width} ${height}"
        .style=${`width: clamp(${width * LEAST_SCALE}px, 100%, ${width}px)`}
      >
        <marker
          id="arrow"
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="8"
          markerHeight="8"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0,0L8,4L0,8z" />
        </marker>
        ${wires.map(drawWire)} ${boxes.map(drawBox)}
      </svg>
    </div>
  `;
}

export const graphStyles = css`
  .graph {
    border-radius: 0.5rem;
    background: var(--sunken);
    overflow: auto;
  }
  .graph svg {
    display: block;
    margin: auto;
  }
  .graph text {
    fill: var(--ink);
    font: 14px var(--mono);
    text-anchor: middle;
    dominant-baseline: central;
  }
  .graph :is(.note, .tag) {
    fill: var(--muted);
    stroke: var(--sunken);
    stroke-width: 4px;
    paint-order: stroke;
    font: 600 11px var(--sans);
  }
  .graph .tag {
    fill: var(--accent);
    font-size: 12px;
    text-anchor: start;
  }
  .wire {
    fill: none;
    stroke: var(--muted);
  }
  .wire.marked {
    stroke: var(--no);
    stroke-width: 2.5;
  }
  marker {
    fill: var(--muted);
  }
  .vertex rect {
    rx: 14px;
    fill: var(--card);
    stroke: var(--muted);
  }
  .vertex.leaf rect {
    rx: 4px;
  }
  .vertex.yes rect {
    fill: var(--yes-wash);
    stroke: var(--yes);
  }
  .vertex.no rect {
    fill: var(--no-wash);
    stroke: var(--no);
  }
  .vertex.marked rect {
    stroke: var(--accent);
    stroke-width: 3;
  }
  .vertex.marked:not(.yes, .no) rect {
    fill: var(--accent-wash);
  }
  .vertex.faint rect {
    stroke-dasharray: 3 3;
  }
`;
