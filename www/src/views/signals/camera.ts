/** Moving the window. */

import type { Frame, Window } from "../../engine/diagram/window.js";

/** Beyond this, the rounded coordinates would show. */
const DEEPEST = 2 ** -40;
const WIDEST = 16;

export function panned(frame: Frame, dx: number, dy: number): Window {
  const { left, right, bottom, top } = frame.window;
  const [across, up] = [-dx / frame.xScale, dy / frame.tScale];
  return { left: left + across, right: right + across, bottom: bottom + up, top: top + up };
}

/** Magnifies by `factor`, and keeps the point at (`x`, `y`) where it is. */
export function zoomed(frame: Frame, whole: Window, factor: number, x: number, y: number): Window {
  const { left, right, bottom, top } = frame.window;
  const [position, time] = [frame.position(x), frame.time(y)];
  const most =
    Math.min(
      (right - left) / Math.max(Math.abs(left), whole.right - whole.left),
      (top - bottom) / whole.top,
    ) / DEEPEST;
  const least = (right - left) / (whole.right - whole.left) / WIDEST;
  const shrink = 1 / Math.max(Math.min(least, 1), Math.min(Math.max(most, 1), factor));
  return {
    left: position + (left - position) * shrink,
    right: position + (right - position) * shrink,
    bottom: time + (bottom - time) * shrink,
    top: time + (top - time) * shrink,
  };
}

/** A share of the way from one window to another, at a steady rate of magnification. */
export function between(from: Window, to: Window, share: number): Window {
  const axis = (low: "left" | "bottom", high: "right" | "top"): [number, number] => {
    const ratio = (to[high] - to[low]) / (from[high] - from[low]);
    const moved = Math.abs(ratio - 1) < 1e-6 ? share : (ratio ** share - 1) / (ratio - 1);
    return [
      from[low] + (to[low] - from[low]) * moved,
      from[high] + (to[high] - from[high]) * moved,
    ];
  };
  const [[left, right], [bottom, top]] = [axis("left", "right"), axis("bottom", "top")];
  return { left, right, bottom, top };
}
