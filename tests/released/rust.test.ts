// A program that depends on the crate as the release's users do.

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { FOLDER, RELEASE } from "./recorded.ts";

const CRATE = "target/released";
const COLD_BUILD_MS = 900_000;
const hasHistory = spawnSync("git", ["cat-file", "-e", RELEASE]).status === 0;

beforeAll(() => {
  rmSync(CRATE, { recursive: true, force: true });
  mkdirSync(`${CRATE}/src`, { recursive: true });
  cpSync("Cargo.lock", `${CRATE}/Cargo.lock`);
  cpSync(`${FOLDER}/paths.rs`, `${CRATE}/src/lib.rs`);
  writeFileSync(`${CRATE}/Cargo.toml`, readFileSync(`${FOLDER}/dependent.toml`));
});

function errorsIn(target) {
  const args = ["check", "--quiet", "--target-dir", "..", ...target];
  const { status, stderr } = spawnSync("cargo", args, { cwd: CRATE, encoding: "utf8" });
  return status === 0 ? "" : stderr || "cargo did not run";
}

test("every public path is still there", () => expect(errorsIn(["--lib"])).toBe(""), COLD_BUILD_MS);

// A shallow clone or a tarball does not have them.
test.skipIf(!hasHistory)(
  "the release's own tests and example compile unchanged",
  () => {
    const archive = execFileSync("git", ["archive", `${RELEASE}:crate/core`, "tests", "examples"]);
    execFileSync("tar", ["-xm", "-C", CRATE], { input: archive });
    expect(errorsIn(["--test", "suite", "--example", "solve"])).toBe("");
  },
  COLD_BUILD_MS,
);
