/** From a scene to the lines of one picture: culled, clipped, and thinned to what can be told apart. */

import { NO_END } from "./endings.js";
import type { Scene } from "./scene.js";
import type { Frame } from "./window.js";

/** In pixels, from its earlier end (`x0`, `y0`) upwards. */
export interface Stroke {
  segment: number;
  meta: number;
  x0: number;
  y0: number;
  x1: number;
  y1: number;
}

export interface Picture {
  scene: Scene;
  frame: Frame;
  /** The names of the groups to leave out. */
  hidden: ReadonlySet<string>;
  /** Those of the only groups that a screen draws in full strength, if not all. */
  lit?: readonly string[] | undefined;
}

const SEEN_SLOTS = 2 ** 17;
const SEGMENTS_A_STEP = 20_000;

/**
 * The strokes of each group. Of the segments whose ends fall in the same cells of a grid of `cell`
 * pixels, only the first is kept. Yields now and then, so that a page can draw meanwhile.
 */
export function* findStrokes(
  { scene, frame, hidden }: Picture,
  cell: number,
): Generator<void, Stroke[][]> {
  const { coordinates, segments } = scene.diagram;
  const { speeds, groupOf, horizon } = scene;
  const { left, right, bottom, top } = frame.window;
  const strokes = scene.groups.map((): Stroke[] => []);
  const shown = scene.groups.map(({ name }, group) =>
    hidden.has(name) ? undefined : strokes[group],
  );
  const seen = cell > 0 ? new Int32Array(SEEN_SLOTS) : undefined;
  const mix = (hash: number, pixels: number): number =>
    Math.imul(hash ^ (hash >>> 15) ^ Math.round(pixels / cell), 0x9e3779b1);

  /** False once the segments start above the window. */
  const scan = (from: number, to: number): boolean => {
    for (let segment = from; segment < to; segment++) {
      const [meta, start, end] = [
        segments[3 * segment] ?? 0,
        segments[3 * segment + 1] ?? 0,
        segments[3 * segment + 2] ?? 0,
      ];
      const born = coordinates[2 * start + 1] ?? 0;
      if (born > top) return false;
      const origin = coordinates[2 * start] ?? 0;
      const speed = speeds[meta] ?? 0;
      let t0 = Math.max(born, bottom);
      let t1 = Math.min(end === NO_END ? horizon : (coordinates[2 * end + 1] ?? 0), top);
      if (speed !== 0) {
        t0 = Math.max(t0, born + ((speed > 0 ? left : right) - origin) / speed);
        t1 = Math.min(t1, born + ((speed > 0 ? right : left) - origin) / speed);
      } else if (origin < left || origin > right) continue;
      const list = shown[groupOf[meta] ?? 0];
      if (!(t0 < t1) || !list) continue;

      const x0 = frame.x(origin + speed * (t0 - born));
      const x1 = frame.x(origin + speed * (t1 - born));
      const y0 = frame.y(t0);
      const y1 = frame.y(t1);
      if (seen) {
        const hash = mix(mix(mix(mix(1 << 30, x0), y0), x1), y1) | 1;
        if (seen[hash >>> 15] === hash) continue;
        seen[hash >>> 15] = hash;
      }
      list.push({ segment, meta, x0, y0, x1, y1 });
    }
    return true;
  };

  for (let from = 0; from < scene.segmentCount; from += SEGMENTS_A_STEP) {
    if (!scan(from, Math.min(scene.segmentCount, from + SEGMENTS_A_STEP))) break;
    yield;
  }
  return strokes;
}

export function finish<Value>(steps: Generator<void, Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export function strokeCount(strokes: Stroke[][]): number {
  return strokes.reduce((sum, list) => sum + list.length, 0);
}

/** Thin where there are many lines, so that a beam stays see-through. */
export function lineWidth(strokes: Stroke[][]): number {
  return Math.max(0.7, Math.min(1.8, 32 / Math.sqrt(strokeCount(strokes) + 1)));
}
