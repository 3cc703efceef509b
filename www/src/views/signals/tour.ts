/** A walk through a run of the fractal cloud: the beam, the splits, one leaf, and the way back. */

import {
  type Path,
  describePath,
  mergeWindow,
  splitWindow,
  windowOn,
} from "../../engine/diagram/branches.js";
import type { Scene } from "../../engine/diagram/scene.js";
import type { Window } from "../../engine/diagram/window.js";
import { counted, number } from "../shared/words.js";

export interface Stop {
  title: string;
  text: string;
  /** What it is about. The window shows a little more, dimmed. */
  spot: Window;
  /** The modules that are not dimmed, if not all. */
  lit?: string[];
}

const VALUES = ["true", "false"];

/** By the title of the machine: what a leaf does with its value, and what a node does with two results. */
const REDUCTIONS: Record<string, [leaf: string, node: string] | undefined> = {
  SAT: ["", "It passes on their “or”"],
  "Q-SAT": [
    "",
    "It passes on their “or” if its variable has “exists”, and their “and” if it has “forall”",
  ],
  "#SAT": ["It is written in binary, lowest bit first.", "It adds them up, bit by bit"],
  "ONESOL-SAT": [
    "A score of 1 means true, and the assignment travels behind it.",
    "It compares them bit by bit, and passes on the larger",
  ],
  "MAX-SAT": [
    "The score is the weight of what holds, and the assignment travels behind it.",
    "It compares them bit by bit, and passes on the larger",
  ],
};

const indexOf = (path: Path): number => path.reduce((index, value) => 2 * index + Number(value), 1);

/** The first leaf that has something to report, or else the last. */
export function defaultLeaf({ run }: Scene): Path {
  const { levels = [], reports = [] } = run.cloud ?? {};
  const found = reports.slice(2 ** levels.length).findIndex(({ isPositive }) => isPositive);
  return levels.map(
    (_, level) => found < 0 || Math.floor(found / 2 ** (levels.length - 1 - level)) % 2 === 1,
  );
}

/** Nothing unless the scene is a cloud that has halted. */
export function stopsOf(scene: Scene, leaf: Path): Stop[] {
  const { cloud, machine } = scene.run;
  if (!cloud?.reports.length) return [];
  const { levels, reports, title, result = "" } = cloud;
  const report = (path: Path): string => reports[indexOf(path)]?.text ?? "";
  const named = (path: Path): string => describePath(levels, path).join(", ");
  const modules = scene.groups.map(({ name }) => name);
  const beam = machine.initial.filter((meta) => scene.meta(meta).module !== "fractal").length;
  // Levels between these would only repeat them.
  const visited = [...new Set([0, 1, levels.length - 1])].filter(
    (level) => level >= 0 && level < levels.length,
  );
  const [ofLeaf, ofNode] = REDUCTIONS[title] ?? [];

  const split = (level: number): Stop => {
    const [path, name = ""] = [leaf.slice(0, level), levels[level]];
    const opening =
      level === 0
        ? "The beam hits the middle and is split: one copy goes left and one right, each half as wide."
        : `The same happens with ${named(path)}, in half the room and half the time.`;
    return {
      title: `The split on ${name}`,
      text: `${opening} Each signal x that stands for ${name} turns into f on the left and t on the right. The tour goes ${leaf[level] ? "right" : "left"}.`,
      spot: splitWindow(path),
      lit: ["decide", ...VALUES],
    };
  };
  const merge = (level: number): Stop => {
    const path = leaf.slice(0, level);
    const [left = "", right = ""] = [false, true].map((value) => report([...path, value]));
    return {
      title: `The way back: ${levels[level] ?? ""}`,
      text: `The split on ${levels[level] ?? ""} gets ${left} from the left and ${right} from the right, at the same moment. ${ofNode ?? ""}: ${report(path)}.`,
      spot: mergeWindow(path, levels.length),
      lit: ["reduce", ...VALUES],
    };
  };
  const crown = { left: -0.02, right: 1.02, bottom: 0.7, top: 1.03 };
  return [
    {
      title: "Space and time",
      text: `Every line is a signal that moves along a line: space runs across, and time upwards. Where signals meet, a fixed rule replaces them. All ${counted(scene.collisionCount, "collision")} follow from how they start.`,
      spot: scene.whole,
    },
    {
      title: "The beam",
      text: `These ${counted(beam, "signal")} side by side spell your formula, with an x for each use of a variable and a signal for each connective. The rules never change; another formula only makes another beam.`,
      spot: { left: -0.18, right: 0.14, bottom: -0.005, top: 0.15 },
      lit: modules.filter((name) => name !== "fractal"),
    },
    {
      title: "The fractal",
      text: "A fast signal bounces off the right wall, and meets a slow one just in the middle. They leave a standing signal there, and start again in both halves. No ruler is needed, only the speeds 1 and 3.",
      spot: { left: -0.02, right: 1.02, bottom: -0.01, top: 1.02 },
      lit: ["fractal"],
    },
    ...visited.map(split),
    {
      title: "All assignments at once",
      text: `After ${counted(levels.length, "split")} the fractal is stopped, with ${number(2 ** levels.length)} ${levels.length > 0 ? "leaves" : "leaf"}: one for each assignment. However many there are, they are reached within the same time. The price is that each is half as wide as the last.`,
      spot: levels.length > 1 ? crown : scene.whole,
    },
    {
      title: leaf.length > 0 ? `One leaf: ${named(leaf)}` : "The leaf",
      text: `Here every x has become t or f. Each bounces off the leaf as T or F and meets the connectives that are still coming, which turn into values in their turn. ${ofNode ? `This leaf sends back ${report(leaf)}. ${ofLeaf ?? ""}` : reports[indexOf(leaf)]?.isPositive ? "The formula is true here, so the assignment is left standing." : "The formula is false here, so the assignment is erased."}`,
      spot: windowOn(scene, leaf),
      lit: ["map", "reduce", ...VALUES],
    },
    ...(ofNode ? visited.toReversed().map(merge) : []),
    {
      title: "The answer",
      text: `${ofNode ? "The last signals leave the first split, and spell the answer" : "Nothing travels back. The answer is what is left standing in the leaves"}: ${result}.`,
      spot: { ...scene.whole, bottom: 0.85 },
      lit: ["reduce", ...VALUES],
    },
  ];
}

/** With a margin on every side. */
export function windowFor({ spot: { left, right, bottom, top } }: Stop): Window {
  const [across, up] = [0.1 * (right - left), 0.1 * (top - bottom)];
  return { left: left - across, right: right + across, bottom: bottom - up, top: top + 1.5 * up };
}
