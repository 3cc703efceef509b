/** Running other programs. */

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export function say(message: string): void {
  console.log(`satlab: ${message}`);
}

export function fail(message: string): never {
  console.error(`satlab: ${message}`);
  process.exit(1);
}

/** Runs a program in sight of the user. */
export function succeeds(program: string, args: string[], env: NodeJS.ProcessEnv = {}): boolean {
  const { status, error } = spawnSync(program, args, {
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
  if (error) say(error.message);
  return status === 0;
}

/** The same, but ends this one if it fails. */
export function run(program: string, args: string[], env?: NodeJS.ProcessEnv): void {
  if (!succeeds(program, args, env)) fail(`"${[program, ...args].join(" ")}" failed`);
}

/** Runs a script of an installed npm package. */
export function runPackage(script: string, args: string[], env?: NodeJS.ProcessEnv): void {
  run(process.execPath, [join("node_modules", script), ...args], env);
}

/** What a program prints, or `undefined` if it is missing or fails. */
export function outputOf(program: string, args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 26 });
  return status === 0 ? stdout.trim() : undefined;
}

export function findOnPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}
