/** Compiles the adapter, and writes its bindings. */

import { homedir } from "node:os";
import { join } from "node:path";
import { run, runPackage } from "./shell.js";
import { ifChanged } from "./stamps.js";
import { type Toolchain, WASM_TARGET } from "./toolchain.js";

const NAME = "satlab-wasm";

export interface ModuleBuild {
  /** What ships does. A benchmark builds one without, to compare. */
  usesSimd: boolean;
  output: string;
}

export function buildModule(toolchain: Toolchain, { usesSimd, output }: ModuleBuild): void {
  const { cargo, args, env } = toolchain;
  const targetFolder = usesSimd ? toolchain.targetFolder : join(toolchain.targetFolder, "plain");
  const rustFlags = [
    ...(usesSimd ? ["-Ctarget-feature=+simd128"] : []),
    // Panic messages name source files; the builder's home folder is nobody's business.
    `--remap-path-prefix=${homedir()}=~`,
  ];
  const features = usesSimd ? [] : ["--features", "benchmark"];
  const target = ["--target", WASM_TARGET, "--target-dir", targetFolder];
  run(
    cargo,
    ["build", "--release", "--locked", "--package", NAME, ...features, ...target, ...args],
    {
      ...env,
      CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f"),
    },
  );
  const module = join(targetFolder, WASM_TARGET, "release", `${NAME.replaceAll("-", "_")}.wasm`);
  const inputs = [module, "crate/bindgen", "Cargo.lock", "scripts/bindings.ts"];
  ifChanged({ name: usesSimd ? NAME : `${NAME}-plain`, inputs, output }, () => {
    run("cargo", ["run", "--locked", "--package", "satlab-bindgen", "--", module, output]);
    runPackage("tsx/dist/cli.mjs", ["scripts/bindings.ts", output]);
  });
}
