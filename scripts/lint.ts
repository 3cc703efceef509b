/** Formatting, linters, types, and the proof that the core needs no std. */

import { run, runPackage, say } from "./shell.js";

run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "--deny", "warnings"]);
run("cargo", ["build", "--locked", "--package", "satlab-no-std-check", "--features", "check"]);
run("cargo", ["doc", "--locked", "--no-deps", "--package", "satlab"], {
  RUSTDOCFLAGS: "--deny warnings",
});
runPackage("prettier/bin/prettier.cjs", ["--check", "."]);
runPackage("eslint/bin/eslint.js", ["--max-warnings", "0", "."]);
runPackage("typescript/bin/tsc", ["--project", "tsconfig.json"]);
say("every check passed");
