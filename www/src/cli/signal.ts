import { extname } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Engine } from "../engine/api/engine.js";
import type { SignalRun } from "../engine/common/core.js";
import { SatlabError } from "../engine/common/errors.js";
import { type Path, windowOn } from "../engine/diagram/branches.js";
import { ENDINGS } from "../engine/diagram/endings.js";
import { Scene } from "../engine/diagram/scene.js";
import type { Picture } from "../engine/diagram/strokes.js";
import { toSvg, toTikz } from "../engine/diagram/vector.js";
import { Frame } from "../engine/diagram/window.js";
import { onInterrupt, readInput } from "./input.js";
import { type QuestionOptions, addInput, wholeNumber } from "./options.js";
import { commentLines, print, remark, save, warn } from "./output.js";

interface Options extends Pick<QuestionOptions, "task" | "format"> {
  budget: number;
  out?: string;
  leaf?: Path;
  json?: true;
}

const PICTURE_SIZE = 720;
const MACHINE_ENDING = ".machine";
const DRAWERS: Record<string, ((picture: Picture) => string) | undefined> = {
  ".svg": toSvg,
  ".tex": toTikz,
  ".tikz": toTikz,
};

export function addSignalCommand(program: Command, engine: Engine): void {
  const command = program
    .command("signal")
    .description("run a signal machine, and write its diagram");
  addInput(command, "a machine, or a formula to compile into the fractal cloud")
    .option("--budget <n>", "end a machine after this many collisions", wholeNumber(0), 100_000)
    .option(
      "-o, --out <file>",
      `write the diagram (.svg, or .tex for TikZ) or the machine (${MACHINE_ENDING})`,
      outputFile,
    )
    .option("--leaf <bits>", "draw only this branch or leaf of a formula's tree, such as 101", bits)
    .option("--json", "print one JSON object")
    .action(async (path: string, { out, leaf, json, ...options }: Options) => {
      const input = await readInput(engine, path);
      const draw = DRAWERS[endingOf(out ?? "")];
      const source = endingOf(path) === MACHINE_ENDING ? "machine" : undefined;
      const request = { ...input, ...options, source, records: draw !== undefined } as const;
      const run = await engine.ask("signals", request, { signal: onInterrupt() });
      if (run.cloud) remark(await engine.ask("read", request));
      if (out !== undefined) save(out, draw ? draw(pictureOf(run, leaf)) : run.machine.text);
      if (run.ending !== "halted") warn("notice", ENDINGS[run.ending]);
      print(json ? JSON.stringify(summarise(run)) : lines(run));
    });
}

function endingOf(path: string): string {
  return extname(path).toLowerCase();
}

function outputFile(path: string): string {
  if (endingOf(path) in DRAWERS || endingOf(path) === MACHINE_ENDING) return path;
  throw new InvalidArgumentError(
    `Expected a file ending in ${[...Object.keys(DRAWERS), MACHINE_ENDING].join(", ")}.`,
  );
}

function bits(text: string): Path {
  if (/^[01]+$/.test(text)) return Array.from(text, (bit) => bit === "1");
  throw new InvalidArgumentError("Expected a 0 or a 1 for each variable.");
}

function pictureOf(run: SignalRun, leaf: Path | undefined): Picture {
  const levels = run.cloud?.levels.length ?? 0;
  if (leaf && leaf.length > levels)
    throw new SatlabError("usage", `--leaf takes at most ${levels} bits for this input`);
  const scene = new Scene(run);
  const frame = new Frame(leaf ? windowOn(scene, leaf) : scene.whole, PICTURE_SIZE, PICTURE_SIZE);
  return { scene, frame, hidden: new Set() };
}

function survivorsOf({ survivors, machine }: SignalRun): { name: string; position: string }[] {
  return survivors.map(([meta, position]) => ({ name: machine.metas[meta]?.name ?? "", position }));
}

function summarise(run: SignalRun): object {
  const { cloud, ending, time, survivorCount, stats } = run;
  return {
    machine: cloud?.title,
    result: cloud?.result,
    ending,
    time,
    signalCount: survivorCount,
    signals: survivorsOf(run),
    stats,
  };
}

/** The signals that are left are written as a machine's initial configuration is. */
function lines(run: SignalRun): string {
  const { cloud, ending, time, survivors, survivorCount, stats } = run;
  const unlisted = survivorCount - survivors.length;
  return [
    ...commentLines({
      ...(cloud && { machine: cloud.title }),
      ending,
      time,
      ...stats,
      signals: survivorCount,
    }),
    ...survivorsOf(run).map(({ name, position }) => `at ${position}: ${name}`),
    ...(unlisted > 0 ? [`c and ${unlisted} more`] : []),
    ...(cloud?.result === undefined ? [] : [`s ${cloud.result}`]),
  ].join("\n");
}
