/** Layers, formatting, linters, types, and the proof that the core needs no std. */

import { CORE, FRONT_END, breaches, sourcesOf } from "./layers.js";
import { fail, run, runPackage, say } from "./shell.js";

const found = [CORE, FRONT_END].flatMap((tree) => breaches(tree, sourcesOf(tree)));
if (found.length > 0) fail(`imports point one way (scripts/layers.ts), but\n${found.join("\n")}`);

run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "--deny", "warnings"]);
run("cargo", ["fmt", "--check", "--manifest-path", "fuzz/Cargo.toml"]);
run("cargo", [
  "clippy",
  "--locked",
  "--manifest-path",
  "fuzz/Cargo.toml",
  "--",
  "--deny",
  "warnings",
]);
run("cargo", ["build", "--locked", "--package", "satlab-no-std-check", "--features", "check"]);
run("cargo", ["doc", "--locked", "--no-deps", "--package", "satlab"], {
  RUSTDOCFLAGS: "--deny warnings",
});
runPackage("prettier/bin/prettier.cjs", ["--check", "."]);
runPackage("eslint/bin/eslint.js", ["--max-warnings", "0", "."]);
runPackage("typescript/bin/tsc", ["--project", "tsconfig.json"]);
say("every check passed");
