/** Compiles one edition of the adapter, and writes its bindings. */

import { homedir } from "node:os";
import { join } from "node:path";
import { run } from "./shell.js";
import { ifChanged } from "./stamps.js";
import { type Toolchain, WASM_TARGET } from "./toolchain.js";

export interface ModuleBuild {
  /** The cargo package. */
  name: string;
  /** What ships does. A benchmark builds one without, to compare. */
  usesSimd: boolean;
  output: string;
}

export function buildModule(toolchain: Toolchain, { name, usesSimd, output }: ModuleBuild): void {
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
    ["build", "--release", "--locked", "--package", name, ...features, ...target, ...args],
    {
      ...env,
      CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f"),
    },
  );
  const module = join(targetFolder, WASM_TARGET, "release", `${name.replaceAll("-", "_")}.wasm`);
  const inputs = [module, "crate/bindgen", "Cargo.lock"];
  ifChanged({ name: usesSimd ? name : `${name}-plain`, inputs, output }, () => {
    run("cargo", ["run", "--locked", "--package", "satlab-bindgen", "--", module, output]);
  });
}
