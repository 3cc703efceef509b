/**
 * Where the cloud's tree stands in space-time. The node that a path of k choices leads to is in the
 * middle of an interval of width 2^-k, at the time 1 - 2^-(k+1).
 */

import { LABEL_SIZE, textWidth } from "./labels.js";
import type { Scene } from "./scene.js";
import type { Frame, Window } from "./window.js";

/** The values of the first levels' variables. */
export type Path = boolean[];

export interface Branch {
  path: Path;
  text: string;
  x: number;
  y: number;
}

function nodeOf(path: Path): { position: number; time: number; width: number } {
  const width = 2 ** -path.length;
  const index = path.reduce((sum, value) => 2 * sum + Number(value), 0);
  return { position: (index + 0.5) * width, time: 1 - width / 2, width };
}

export function describePath(levels: string[], path: Path): string[] {
  return path.map((value, level) => `${levels[level] ?? ""}=${Number(value)}`);
}

/** The nodes below the root whose intervals are in sight and at least `least` pixels wide. */
function pathsIn(scene: Scene, frame: Frame, least: number, parent: Path = []): Path[] {
  if (parent.length >= (scene.run.cloud?.levels.length ?? 0)) return [];
  return [false, true].flatMap((value) => {
    const path = [...parent, value];
    const { position, width } = nodeOf(path);
    const isInSight =
      position + width / 2 > frame.window.left && position - width / 2 < frame.window.right;
    return isInSight && width * frame.xScale >= least
      ? [path, ...pathsIn(scene, frame, least, path)]
      : [];
  });
}

/** The choice that each branch makes, where its label would not hide it. */
export function branchesIn(scene: Scene, frame: Frame): Branch[] {
  return pathsIn(scene, frame, 5 * LABEL_SIZE).flatMap((path) => {
    const { position, time, width } = nodeOf(path);
    const text = describePath(scene.run.cloud?.levels ?? [], path).at(-1) ?? "";
    // Just under the beam, half-way along.
    const x = frame.x(position + ((path.at(-1) ? -1 : 1) * width) / 4);
    const y = frame.y(time - width / 4) + LABEL_SIZE;
    const hasRoom =
      (width / 2) * frame.tScale >= 2 * LABEL_SIZE &&
      textWidth(text) + 6 < 0.5 * width * frame.xScale;
    return hasRoom && frame.contains(x, y, LABEL_SIZE) ? [{ path, text, x, y }] : [];
  });
}

/** A ruler across the picture: the whole assignment of each of the finest intervals that can hold it. */
export function rulerOf(
  scene: Scene,
  frame: Frame,
): { path: Path; text: string; left: number; width: number }[] {
  const paths = pathsIn(scene, frame, 2 * LABEL_SIZE).filter(
    ({ length }) => textWidth("0".repeat(length)) < 2 ** -length * frame.xScale,
  );
  const deepest = Math.max(...paths.map(({ length }) => length));
  return paths
    .filter(({ length }) => length === deepest)
    .map((path) => {
      const { position, width } = nodeOf(path);
      const [left, right] = [
        Math.max(0, frame.x(position - width / 2)),
        Math.min(frame.width, frame.x(position + width / 2)),
      ];
      const named = describePath(scene.run.cloud?.levels ?? [], path).join(" ");
      return {
        path,
        text: textWidth(named) < right - left ? named : path.map(Number).join(""),
        left,
        width: right - left,
      };
    });
}

/** A window on a subtree, or for a full path on the evaluation in its leaf. */
export function windowOn(scene: Scene, path: Path): Window {
  const { position, time, width } = nodeOf(path);
  if (path.length < (scene.run.cloud?.levels.length ?? 0)) {
    return {
      left: position - 0.6 * width,
      right: position + 0.6 * width,
      bottom: time - 0.4 * width,
      top: 1 + 0.15 * width,
    };
  }
  // The beam comes from the parent's side, and is in within a twelfth of the width.
  const [before, behind] = [0.125 * width, 0.025 * width];
  const comesFromLeft = path.at(-1) ?? true;
  return {
    left: position - (comesFromLeft ? before : behind),
    right: position + (comesFromLeft ? behind : before),
    bottom: time,
    top: time + 0.095 * width,
  };
}

/** A window on where the beam is split, at the node that `path` leads to. */
export function splitWindow(path: Path): Window {
  const { position, time, width } = nodeOf(path);
  const reach = 0.2 * width;
  return {
    left: position - reach,
    right: position + reach,
    bottom: time - 0.15 * reach,
    top: time + reach,
  };
}

/** A window on where two results reach that node. They have come at speed 1 from leaves `levels` deep. */
export function mergeWindow(path: Path, levels: number): Window {
  const { position, width } = nodeOf(path);
  const [arrival, reach] = [1 - 2 ** -levels + width / 2, 0.3 * width];
  return {
    left: position - reach,
    right: position + reach,
    bottom: arrival - reach,
    top: arrival + 0.7 * reach,
  };
}
