/** The names of signals, wherever there is room to tell whose name it is. */

import type { Picture, Stroke } from "./strokes.js";

export const LABEL_SIZE = 12;

/** With more strokes than this, no name could be told from its neighbour's. */
const MOST_STROKES = 700;
/** Where along its stroke a label is tried. */
const SPOTS = [0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9];
/** A label keeps this far from any other stroke that runs alongside. */
const CLEARANCE = 6;
const REPEAT_AFTER = 140;

export interface Label {
  text: string;
  group: number;
  /** The centre. */
  x: number;
  y: number;
}

/** In a monospaced font, with a little room on each side. */
export function textWidth(text: string): number {
  return 0.6 * LABEL_SIZE * text.length + 4;
}

export function placeLabels({ scene, frame }: Picture, strokes: Stroke[][]): Label[] {
  const all = strokes.flat();
  if (all.length > MOST_STROKES) return [];
  const labels: (Label & { stroke: Stroke })[] = [];
  const halfWidth = (text: string): number => textWidth(text) / 2;
  // Short strokes first: they have the least choice, and are where things happen.
  for (const stroke of all.toSorted((a, b) => length(a) - length(b))) {
    const text = scene.meta(stroke.meta).name.slice(0, 24);
    if (length(stroke) < 2 * halfWidth(text) + 4) continue;
    const alongside = all.filter(
      (other) => other !== stroke && scene.speeds[other.meta] === scene.speeds[stroke.meta],
    );
    const isFree = ({ x, y }: Label): boolean =>
      frame.contains(x, y, LABEL_SIZE / 2) &&
      alongside.every((other) => distance(other, x, y) >= CLEARANCE) &&
      labels.every(
        (other) =>
          Math.abs(other.y - y) > LABEL_SIZE + 1 ||
          Math.abs(other.x - x) > halfWidth(text) + halfWidth(other.text),
      );
    const { x0, y0, x1, y1 } = stroke;
    // A signal that rules keep sending on is named now and then, not on each piece.
    const isNamedNearby = labels.some(
      ({ stroke: other, x, y }) =>
        other.meta === stroke.meta &&
        distance(stroke, x, y) < REPEAT_AFTER &&
        Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) < length(stroke),
    );
    if (isNamedNearby) continue;
    const group = scene.groupOf[stroke.meta] ?? 0;
    const label = SPOTS.map((spot) => ({
      text,
      group,
      x: Math.max(halfWidth(text), Math.min(frame.width - halfWidth(text), x0 + spot * (x1 - x0))),
      y: y0 + spot * (y1 - y0),
    })).find(isFree);
    if (label) labels.push({ ...label, stroke });
  }
  return labels;
}

function length({ x0, y0, x1, y1 }: Stroke): number {
  return Math.hypot(x1 - x0, y1 - y0);
}

export function distance({ x0, y0, x1, y1 }: Stroke, x: number, y: number): number {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.max(
    0,
    Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}
