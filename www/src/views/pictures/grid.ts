/** A board: values in the cells, or a mark where true. */

import { type SVGTemplateResult, type TemplateResult, html, nothing, svg } from "lit";
import type { Grid } from "../../engine/common/core.js";
import { areCounted, cellsOf } from "../../engine/common/figure-text.js";
import { label } from "../../engine/common/values.js";
import { type Scene, colourOf, widthOf } from "./looks.js";

const CELL = 40;
const [NUMBER_SIZE, WORD_SIZE, LABEL_SIZE] = [20, 15, 13];
/** Letters may shrink to this share of their size; a wider board scrolls. */
const LEAST_SCALE = 0.33;

export function renderGrid(grid: Grid, scene: Scene, frame: number): TemplateResult {
  const { rows, columns, palette, boxes } = grid;
  const cells = cellsOf(grid, frame);
  const shown = grid.cells.map((unknown) =>
    unknown === undefined ? unknown : scene.values[unknown],
  );
  const texts = shown.flatMap((own) =>
    own === undefined || typeof own === "boolean" ? [] : label(own),
  );
  // Where some cells are open, "false" is worth a mark too.
  const isPartial = shown.includes(undefined) && !grid.cells.includes(undefined);
  const hasWords = [...palette, ...texts].some((text) => Number.isNaN(Number(text)));
  const size = hasWords ? WORD_SIZE : NUMBER_SIZE;
  // A Sudoku speaks for itself, and the squares of a large board are too small to label.
  const isBare = (labels: string[]): boolean =>
    areCounted(labels) && (boxes !== undefined || labels.length > 30);
  const [left, top] = [
    isBare(rows) || rows.length === 0 ? 2 : widthOf(rows, LABEL_SIZE) + 14,
    isBare(columns) ? 2 : 24,
  ];
  const width = Math.max(
    CELL,
    widthOf([...palette, ...texts], size) + 16,
    widthOf(columns, LABEL_SIZE) + 12,
  );
  const [across, down] = [width * columns.length, CELL * cells.length];
  const isChequered = texts.length === 0 && !boxes && rows.length > 1 && areCounted(columns);
  const involved = new Set(scene.conflict.flat());
  const blamed = new Set(scene.conflict.filter(({ length }) => length === 1).flat());

  const cell = (unknown: number | undefined, row: number, column: number): unknown => {
    const [x, y] = [column * width, row * CELL];
    const box = (look: string, inset = 0, fill?: string): SVGTemplateResult =>
      svg`<rect class=${look} x=${x + inset} y=${y + inset} width=${width - 2 * inset} height=${CELL - 2 * inset} rx=${2 * inset} fill=${fill ?? nothing} />`;
    if (unknown === undefined) return box("gap");
    const value = scene.values[unknown];
    const colour = typeof value === "string" ? colourOf(value, palette) : undefined;
    const look = scene.givens.has(unknown) ? "given" : "found";
    const [cx, cy] = [x + width / 2, y + CELL / 2];
    const parts = [
      involved.has(unknown) && svg`${box("involved")}<path class="hatch" d="M${x} ${y}h8l-8 8z" />`,
      blamed.has(unknown) && box("blamed", 2),
      colour && box("", 3, colour),
      value === true && svg`<circle class=${look} cx=${cx} cy=${cy} r="12" />`,
      value === false &&
        (look === "given" || isPartial) &&
        svg`<rect class=${look} x=${cx - 6} y=${cy - 1} width="12" height="2" />`,
      value !== undefined &&
        typeof value !== "boolean" &&
        svg`<text class="${look} ${colour ? "on-colour" : ""}" x=${cx} y=${cy} font-size=${size}>${label(value)}</text>`,
    ];
    return parts.filter(Boolean);
  };
  const lines = (everyRows: number, everyColumns: number): string =>
    [
      ...cells.map((_, row) => (row % everyRows ? "" : `M0 ${row * CELL}h${across}`)),
      ...columns.map((_, at) => (at % everyColumns ? "" : `M${at * width} 0v${down}`)),
    ].join("");
  const dark = (row: number, column: number): string =>
    (row + column) % 2 ? `M${column * width} ${row * CELL}h${width}v${CELL}h${-width}z` : "";
  const [whole, tall] = [left + across + 2, top + down + 2];
  const least =
    texts.length > 0 || !areCounted(columns) ? whole * (hasWords ? 0.6 : LEAST_SCALE) : 0;

  return html`<svg
    viewBox="0 0 ${whole} ${tall}"
    .style=${`width: min(${whole}px, 100%, ${Math.max(40, (64 * whole) / tall)}vh); min-width: ${least}px`}
    role="img"
    aria-label="${grid.name}, as a grid; the same follows as text"
  >
    <rect class="paper" width=${whole} height=${tall} />
    <g transform="translate(${left} ${top})">
      ${isChequered ? svg`<path class="shade" d=${cells.flatMap((row, at) => row.map((_, column) => dark(at, column))).join("")} />` : nothing}
      ${cells.flatMap((row, at) => row.flatMap((unknown, column) => cell(unknown, at, column)))}
      <path class="rule" d=${lines(1, 1)} />
      <path class="frame" d="${boxes ? lines(...boxes) : ""}M0 0h${across}v${down}H0z" />
      <g font-size=${LABEL_SIZE}>
        ${top > 2 ? columns.map((text, at) => svg`<text class="label" x=${(at + 0.5) * width} y="-12">${text}</text>`) : nothing}
        ${left > 2 ? rows.map((text, at) => svg`<text class="label" text-anchor="end" x="-9" y=${(at + 0.5) * CELL}>${text}</text>`) : nothing}
      </g>
    </g>
  </svg>`;
}
