/** A model's figures as plain text, for a terminal and for those who cannot see the picture. */

import type { Figure, Graph, Grid } from "./core.js";
import { type Row, label } from "./values.js";

/** The unknown in each cell of one frame, row by row. */
export function cellsOf({ cells, rows, columns }: Grid, frame: number): (number | undefined)[][] {
  const height = Math.max(1, rows.length);
  return Array.from({ length: height }, (_, row) => {
    const first = (frame * height + row) * columns.length;
    return cells.slice(first, first + columns.length);
  });
}

/** Whether labels only count from 1, so that a board needs none. */
export function areCounted(labels: string[]): boolean {
  return labels.every((own, position) => own === String(position + 1));
}

export function figureLines(figure: Figure, values: Row): string[] {
  if (figure.kind === "graph") return graphLines(figure, values);
  if (figure.frames.length === 0) return [`${figure.name}:`, ...gridLines(figure, values, 0)];
  return figure.frames.flatMap((name, frame) => [
    `${figure.name}[${name}]:`,
    ...gridLines(figure, values, frame),
  ]);
}

function gridLines(grid: Grid, values: Row, frame: number): string[] {
  const { rows, columns, boxes: [boxRows, boxColumns] = [Infinity, Infinity] } = grid;
  const text = (unknown: number | undefined): string => {
    const value = unknown === undefined ? " " : (values[unknown] ?? "?");
    return typeof value === "boolean" ? (value ? "X" : ".") : label(value);
  };
  const heading = areCounted(columns) ? [] : [columns];
  const table = [...heading, ...cellsOf(grid, frame).map((row) => row.map(text))];
  const widest = (texts: string[]): number =>
    texts.reduce((most, { length }) => Math.max(most, length), 0);
  const widths = columns.map((_, column) => widest(table.map((row) => row[column] ?? "")));
  const margin = areCounted(rows) ? 0 : widest(rows) + 1;
  const startsBox = (position: number, size: number): boolean =>
    position > 0 && position % size === 0;
  return table.flatMap((cells, line) => {
    const row = line - heading.length;
    const padded = cells.map(
      (cell, column) =>
        (startsBox(column, boxColumns) ? "| " : "") + cell.padStart(widths[column] ?? 0),
    );
    const whole = (margin ? (rows[row] ?? "").padEnd(margin) : "") + padded.join(" ");
    const rule = whole.replace(/[^|]/g, "-").replaceAll("|", "+");
    return [...(startsBox(row, boxRows) ? [rule] : []), whole.trimEnd()];
  });
}

function graphLines({ name, nodes, edges }: Graph, values: Row): string[] {
  const said = (unknown: number | undefined): string => {
    const value = unknown === undefined ? undefined : values[unknown];
    if (value === undefined || value === false) return "";
    return value === true ? " (chosen)" : ` (${label(value)})`;
  };
  const edge = ({ ends, unknowns }: Graph["edges"][number]): string => {
    const isReversed = !said(unknowns[0]) && said(unknowns[1]) !== "";
    const [from, to] = (isReversed ? [ends[1], ends[0]] : ends).map((end) => nodes[end]?.label);
    return `${from ?? ""} - ${to ?? ""}${said(unknowns[Number(isReversed)])}`;
  };
  return [
    `${name}:`,
    `nodes ${nodes.map((node) => node.label + said(node.unknown)).join(", ")}`,
    `edges ${edges.map(edge).join(", ")}`,
  ];
}
