import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import type { Engine } from "../engine/api/engine.js";
import type { Cubes } from "../engine/common/core.js";
import { SatlabError, demand } from "../engine/common/errors.js";
import { causeOf, readInput } from "./input.js";
import { type QuestionOptions, addInput, splitOption, wholeNumber } from "./options.js";
import { print, save, remark } from "./output.js";

interface Options extends Pick<QuestionOptions, "task" | "format"> {
  count: number;
  split?: string;
  dir?: string;
}

const MOST_CUBES = 100_000;

export function addCubesCommand(program: Command, engine: Engine): void {
  const command = program.command("cubes").description("cut an instance into jobs for a cluster");
  addInput(command, "a formula or a DIMACS file")
    .option("--count <n>", "about how many cubes to make", wholeNumber(1), 16)
    .addOption(splitOption())
    .option("--dir <folder>", "write one DIMACS file a cube there (default: print iCNF)")
    .action(async (path: string, { dir, split, ...options }: Options) => {
      demand(options.count <= MOST_CUBES, "--count takes at most 100,000");
      const request = { ...(await readInput(engine, path)), ...options, split };
      const { task, ...remarks } = await engine.ask("read", request);
      if (task === "maxsat" || task === "qbf")
        throw new SatlabError("unsupported", `cubes cannot stand for the task ${task}`);
      remark(remarks);
      const cubes = await engine.ask("cubes", request);
      if (dir === undefined) print(toIcnf(cubes));
      else writeFiles(dir, cubes);
    });
}

function partsOf({ dimacs, names, projection, counting }: Cubes): {
  comments: string;
  variables: string;
  clauses: number;
  body: string;
} {
  const headerEnd = dimacs.indexOf("\n");
  const [, , variables = "0", clauses] = dimacs.slice(0, headerEnd).split(" ");
  const comments = names.map((name, index) => `c variable ${index + 1} is ${name}\n`);
  if (projection) comments.push(`c p show ${[...projection, 0].join(" ")}\n`);
  return {
    comments: comments.join("") + counting,
    variables,
    clauses: Number(clauses),
    body: dimacs.slice(headerEnd + 1),
  };
}

function toIcnf(cubes: Cubes): string {
  const { comments, variables, body } = partsOf(cubes);
  // The header has no count of variables, so only a clause can keep a last one that is not used.
  const isKept = variables === "0" || new RegExp(`\\b${variables} `).test(body);
  const keeper = isKept ? "" : `${variables} -${variables} 0\n`;
  const lines = cubes.cubes.map((cube) => ["a", ...cube, 0].join(" "));
  return `${comments}p inccnf\n${body}${keeper}${lines.join("\n")}`;
}

function writeFiles(folder: string, cubes: Cubes): void {
  let present: string[];
  try {
    mkdirSync(folder, { recursive: true });
    present = readdirSync(folder);
  } catch (error) {
    throw new SatlabError("internal", `cannot write to ${folder}: ${causeOf(error)}`);
  }
  // Left-over cubes of another split would be solved along with these.
  demand(
    !present.some((name) => /^cube-\d+\.cnf$/.test(name)),
    `${folder} already has cubes; choose another folder`,
  );
  const { comments, variables, clauses, body } = partsOf(cubes);
  cubes.cubes.forEach((cube, index) => {
    const units = cube.map((literal) => `${literal} 0\n`).join("");
    save(
      join(folder, `cube-${index + 1}.cnf`),
      `${comments}p cnf ${variables} ${clauses + cube.length}\n${body}${units}`,
    );
  });
  print(String(cubes.cubes.length));
}
