/** A small directed graph as SVG. */

import { type SVGTemplateResult, type TemplateResult, css, html, nothing, svg } from "lit";
import { ref } from "lit/directives/ref.js";
import { type Point, place } from "./layout.js";

export interface Vertex {
  id: string;
  label: string;
  /** Written at its corner. */
  tag?: string | undefined;
  /** CSS classes: `leaf`, `marked`, `related`, `yes`, `no`, `dead`, `faint`, `ahead`. */
  look?: string;
}

export interface Edge {
  from: string;
  to: string;
  label?: string | undefined;
  /** CSS classes: `marked`, `lit`, `dashed`, `slight`. */
  look?: string;
  /** How many rows it goes down at least; 1 by default. With 0 it takes no room, and is drawn straight. */
  span?: number;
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
  /** In letters. */
  longestLabel?: number;
  /** A picture that would have to shrink further scrolls. */
  leastScale?: number;
  /** The vertex that it then scrolls to. */
  inSight?: string;
  /** For a pointer. The keyboard needs a way of its own to each vertex, such as a list. */
  onPick?: (id: string) => void;
  onPoint?: (id: string | undefined) => void;
}

const LETTER_WIDTH = 8.5;
const HEIGHT = 28;
const LONGEST_LABEL = 18;
/** Smaller letters could not be read. */
const LEAST_SCALE = 0.7;

function shortened(label: string, longest: number): string {
  const letters = Array.from(label);
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : label;
}

/** Once for each place, so that it does not fight the user's own scrolling. */
const scrolledTo = new WeakMap<Element, number>();

function scrollTo(frame: Element | undefined, share: number | undefined): void {
  if (!frame || share === undefined || scrolledTo.get(frame) === share) return;
  scrolledTo.set(frame, share);
  requestAnimationFrame(
    () => (frame.scrollLeft = share * frame.scrollWidth - frame.clientWidth / 2),
  );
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

export function renderGraph(picture: Picture): TemplateResult {
  const {
    description,
    direction,
    hasArrows,
    keepsOrder = false,
    vertices,
    edges,
    onPick,
    onPoint,
  } = picture;
  const labels = vertices.map(({ label }) =>
    shortened(label, picture.longestLabel ?? LONGEST_LABEL),
  );
  const widths = labels.map((label) =>
    Math.max(HEIGHT, Array.from(label).length * LETTER_WIDTH + 16),
  );
  const { width, height, boxes, wires } = place({
    direction,
    keepsOrder,
    boxes: vertices.map(({ id, tag = "" }, index) => ({
      id,
      width: (widths[index] ?? 0) + tag.length * 6,
      height: HEIGHT,
    })),
    wires: edges.map(({ from, to, label = "", span = 1 }) => ({
      from,
      to,
      span,
      labelWidth: label.length * 7,
    })),
  });
  const sighted = boxes[vertices.findIndex(({ id }) => id === picture.inSight)];

  const drawWire = ({ look = "", label }: Edge, index: number): SVGTemplateResult => svg`
    <path class="wire ${look}" d=${curve(wires[index]?.points ?? [])} marker-end=${hasArrows ? "url(#arrow)" : nothing} />
    ${label ? svg`<text class="note" x=${wires[index]?.x} y=${wires[index]?.y}>${label}</text>` : nothing}`;
  const drawBox = ({ id, look = "", tag }: Vertex, index: number): SVGTemplateResult => {
    const [{ x = 0, y = 0 }, across = 0] = [boxes[index] ?? ({} as Partial<Point>), widths[index]];
    return svg`
    <g class="vertex ${look}" transform="translate(${x},${y})" @click=${() => onPick?.(id)}
      @pointerenter=${() => onPoint?.(id)} @pointerleave=${() => onPoint?.(undefined)}>
      <rect x=${-across / 2} y=${-HEIGHT / 2} width=${across} height=${HEIGHT} />
      <text>${labels[index]}</text>
      ${tag ? svg`<text class="tag" x=${across / 2 - 1} y=${3 - HEIGHT / 2}>${tag}</text>` : nothing}
    </g>`;
  };
  return html`
    <div
      class="graph ${onPick ? "picks" : ""}"
      tabindex="0"
      ${ref((frame) => scrollTo(frame, sighted && sighted.x / width))}
    >
      <svg
        role="img"
        aria-label=${description}
        viewBox="0 0 ${width} ${height}"
        .style=${`width: clamp(${width * (picture.leastScale ?? LEAST_SCALE)}px, 100%, ${width}px)`}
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
        ${edges.map(drawWire)} ${vertices.map(drawBox)}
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
  .wire.lit {
    stroke: var(--accent);
    stroke-width: 2.5;
  }
  .wire.dashed {
    stroke-dasharray: 4 3;
  }
  .wire.slight {
    opacity: 0.35;
  }
  .picks .vertex {
    cursor: pointer;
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
  .vertex:is(.no, .dead) rect {
    fill: var(--no-wash);
    stroke: var(--no);
  }
  .vertex.marked rect {
    stroke: var(--accent);
    stroke-width: 3;
  }
  .vertex.marked:not(.yes, .no, .dead) rect {
    fill: var(--accent-wash);
  }
  .vertex.related rect {
    stroke: var(--accent);
    stroke-width: 2.5;
  }
  .vertex:is(.faint, .ahead, .related) rect {
    stroke-dasharray: 3 3;
  }
  .vertex.ahead text {
    fill: var(--muted);
  }
`;
