import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

export const BIN = JSON.parse(readFileSync("package.json", "utf8")).bin.satlab;

export function satlab(args, input = "", env = {}) {
  const options = { input, encoding: "utf8", maxBuffer: 2 ** 28, env: { ...process.env, ...env } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
  return { code: status, stdout, stderr };
}

/** A path in a folder that lasts as long as the test. */
export function scratch(name, content) {
  const folder = mkdtempSync(join(tmpdir(), "satlab-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}
