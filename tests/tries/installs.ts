// Installs the package outside the checkout in every way that docs/usage.md names, and solves a model with each.
// An install from git builds the last commit from nothing, which takes minutes.

import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

const root = mkdtempSync(join(tmpdir(), "satlab-"));
// npm passes its own settings down to a script.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
  ),
);
const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

const MODEL = "var x in 1..9\nvar y in 1..9\nx + y = 17\nx < y";
const PROGRAM = `import { Solver, solve } from "satlab";
  const solver = await Solver.create();
  solver.add("a -> b");
  const { failed } = await solver.solve({ assume: ["a", "!b"] });
  const { count } = await solve("p cnf 32 1\\n1 32 0", { task: "count", method: "brute", workers: 2 });
  console.log(JSON.stringify([(await solve(${JSON.stringify(MODEL)})).values, failed, count]));`;

function report(what, output, wanted) {
  const works = output.includes(wanted);
  console.log(`${what}: ${works ? "works" : `FAILED with ${output}`}`);
  if (!works) process.exitCode = 1;
}

async function tryInstall(name, source, isGlobal) {
  const app = join(root, `${name}, ${isGlobal ? "global" : "local"}`);
  mkdirSync(app);
  writeFileSync(join(app, "package.json"), '{ "type": "module" }');
  writeFileSync(join(app, "model.txt"), MODEL);
  await run(app, "npm", "install", ...(isGlobal ? ["--global", "--prefix", app] : []), source);
  const command = join(app, isGlobal ? "bin" : "node_modules/.bin", "satlab");
  // Its exit code is 10.
  const { stdout } = await run(app, command, "solve", "model.txt", "--json").catch((exit) => exit);
  report(app.slice(root.length + 1), String(stdout), '"values":{"x":8,"y":9}');
  return app;
}

await run(".", "npm", "pack", "--pack-destination", root);
const tarball = join(root, `satlab-${process.env.npm_package_version}.tgz`);
await tryInstall("tarball", tarball, true);
const app = await tryInstall("tarball", tarball, false);

writeFileSync(join(app, "main.js"), PROGRAM);
await run(app, "npm", "install", "deno", "bun");
const own = (name) => join(app, "node_modules/.bin", name);
for (const [program, ...flags] of [
  [process.execPath],
  [own("deno"), "run", "--allow-read"],
  [own("bun")],
]) {
  const [version] = (await run(app, program, "--version")).split("\n");
  const output = await run(app, program, ...flags, "main.js").catch(String);
  report(
    `${basename(program)} (${version})`,
    output,
    `[{"x":8,"y":9},["a","!b"],"${3 * 2 ** 30}"]`,
  );
}

if (!process.argv.includes("--no-git")) {
  const url = `git+${pathToFileURL(resolve("."))}`;
  await Promise.all([false, true].map((isGlobal) => tryInstall("git", url, isGlobal)));
}
rmSync(root, { recursive: true });
