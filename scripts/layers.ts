/** Holds the imports between folders against the design: see docs/architecture.md. */

import { readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";

export interface Tree {
  root: string;
  /** From the ground up. A folder imports only from earlier rows. */
  layers: string[][];
  /** The only files that stand in no folder of `layers`. They may import any, and be imported by none. */
  loose: string[];
  /** Imports that the layers would allow, but the design does not. `to` is a prefix. */
  barred?: [from: string, to: string][];
  /** The paths that a file imports, from `root`. */
  importsOf: (source: string, file: string) => string[];
}

export const CORE: Tree = {
  root: "crate/core/src",
  layers: [
    ["formula"],
    ["modelling"],
    ["formats"],
    ["convert", "generate", "registers"],
    ["work"],
    ["bdd"],
    ["check", "solve", "signal", "molecular"],
    ["parallel", "explain"],
    ["run"],
  ],
  loose: ["lib.rs"],
  barred: [
    ["check", "bdd"],
    ["check", "convert"],
    ["check", "modelling"],
    ["parallel", "signal"],
    ["parallel", "molecular"],
  ],
  importsOf: rustImports,
};

export const FRONT_END: Tree = {
  root: "www/src",
  layers: [
    ["engine/generated"],
    ["engine/common"],
    ["engine/files", "engine/worker", "engine/diagram"],
    ["engine/links", "engine/pool"],
    ["engine/api"],
    ["engine/dna", "engine/browser", "engine/node"],
    ["engine/machines"],
    ["views/shared"],
    ["views/editor", "views/graph", "views/pictures"],
    [
      "views/answer",
      "views/convert",
      "views/trace",
      "views/signals",
      "views/dna",
      "views/parallel",
    ],
    ["views/exercise", "views/compare"],
    ["views/index.ts"],
    ["element", "cli"],
  ],
  loose: [],
  barred: [["cli", "views/"]],
  importsOf: (source, file) =>
    Array.from(source.matchAll(/(?:from |import[ (])"(\.[^"]*)"/g), ([, path = ""]) =>
      posix.join(posix.dirname(file), path.replace(/\.js$/, ".ts")),
    ),
};

const GROUP = /\{[^{}]*\}/;

/** A re-export that keeps a released path is no use of it, and says so in a comment above. */
function rustImports(source: string, file: string): string[] {
  const code = source
    .replace(/\/\/ A released path.*\npub use [^;]*;/g, "")
    .replace(/#\[cfg\(test\)\]\nmod [^]*/, "")
    .replace(/\/\/.*/g, "");
  const depth = file.split("/").length - Number(file.endsWith("/mod.rs"));
  const fromRoot = new RegExp(`(?:\\bcrate::|(?:super::){${depth}})(\\w+|\\{[^;]*)`, "g");
  return Array.from(code.matchAll(fromRoot)).flatMap(([, tree = ""]) => {
    let heads = tree.replace(/^\{|\}\s*$/g, "");
    while (GROUP.test(heads)) heads = heads.replace(GROUP, "");
    return heads.split(",").flatMap((path) => /\w+/.exec(path) ?? []);
  });
}

export function sourcesOf({ root }: Tree): Record<string, string> {
  const files = readdirSync(root, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => /\.(rs|ts)$/.test(file));
  return Object.fromEntries(files.map((file) => [file, readFileSync(`${root}/${file}`, "utf8")]));
}

export function breaches(tree: Tree, sources: Record<string, string>): string[] {
  const folderOf = (path: string): string | undefined =>
    tree.layers.flat().find((folder) => `${path}/`.startsWith(`${folder}/`));
  const layerOf = (folder: string): number => tree.layers.findIndex((row) => row.includes(folder));
  return Object.entries(sources).flatMap(([file, source]) => {
    const own = folderOf(file);
    if (own === undefined) return tree.loose.includes(file) ? [] : [`${file} is in no layer`];
    const isAllowed = (other: string | undefined): boolean =>
      other === own ||
      (other !== undefined &&
        layerOf(other) < layerOf(own) &&
        !tree.barred?.some(([from, to]) => from === own && other.startsWith(to)));
    const barred = tree.importsOf(source, file).filter((path) => !isAllowed(folderOf(path)));
    return barred.map((path) => `${file} may not import ${path}`);
  });
}
