/** Finds or installs a Rust compiler that can build for WebAssembly. */

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { areInstalled, programOf, tryInstall } from "./debian.js";
import { fail, outputOf, run, say } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src"];

export interface Toolchain {
  cargo: string;
  args: string[];
  env: NodeJS.ProcessEnv;
  /** Each compiler has its own, or they would keep rebuilding each other's output. */
  targetFolder: string;
}

export function wasmToolchain(): Toolchain {
  const hostLibraries = outputOf("rustc", ["--print", "target-libdir"]);
  if (hostLibraries === undefined) fail("Rust is missing: install it with rustup, then try again");
  const stable = { cargo: "cargo", args: [], env: {}, targetFolder: "target" };

  if (existsSync(outputOf("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]) ?? "")) {
    say("building WebAssembly with the installed target");
    return stable;
  }
  if (areInstalled(DEBIAN_RUST) || tryInstall(DEBIAN_RUST)) {
    say("building WebAssembly with Debian's Rust, which compiles the standard library from source");
    const linker = join(dirname(hostLibraries), "bin", "rust-lld");
    return {
      cargo: programOf("cargo-web", "cargo"),
      args: ["-Zbuild-std=std,panic_abort"],
      env: {
        RUSTC: programOf("rustc-web", "rustc"),
        // For -Zbuild-std alone: the source uses stable Rust.
        RUSTC_BOOTSTRAP: "1",
        ...(existsSync(linker) && { CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker }),
      },
      targetFolder: "target/debian",
    };
  }
  say("adding the WebAssembly target with rustup");
  run("rustup", ["target", "add", WASM_TARGET]);
  return stable;
}
