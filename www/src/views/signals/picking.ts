/** What is under the pointer. */

import { distance } from "../../engine/diagram/labels.js";
import { type Picture, findStrokes, finish } from "../../engine/diagram/strokes.js";
import { Frame } from "../../engine/diagram/window.js";

/** A collision by its number, from 1, or a signal by its segment. */
export interface Pick {
  kind: "collision" | "signal";
  index: number;
}

/** A collision within `reach` pixels comes before any signal, since signals end in it. */
export function pickAt(picture: Picture, x: number, y: number, reach: number): Pick | undefined {
  const { scene, frame, hidden } = picture;
  const near = {
    left: frame.position(x - reach),
    right: frame.position(x + reach),
    bottom: frame.time(y + reach),
    top: frame.time(y - reach),
  };
  let best: { pick?: Pick; gap: number } = { gap: reach };

  const isShown = (meta: number): boolean =>
    !hidden.has(scene.groups[scene.groupOf[meta] ?? 0]?.name ?? "");
  for (let index = 1; index <= scene.collisionCount; index++) {
    const point = scene.pointOf(index);
    const [position, time] = [scene.position(point), scene.time(point)];
    if (time > near.top) break;
    if (time < near.bottom || position < near.left || position > near.right) continue;
    const gap = Math.hypot(frame.x(position) - x, frame.y(time) - y);
    if (gap < best.gap && scene.ruleOf(index).rule.flat().some(isShown))
      best = { pick: { kind: "collision", index }, gap };
  }
  if (best.pick) return best.pick;

  for (const stroke of finish(
    findStrokes({ ...picture, frame: new Frame(near, 2 * reach, 2 * reach) }, 0.25),
  ).flat()) {
    const gap = distance(stroke, reach, reach);
    if (gap < best.gap) best = { pick: { kind: "signal", index: stroke.segment }, gap };
  }
  return best.pick;
}
