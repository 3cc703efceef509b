// The package built from the same source without SIMD, for benchmarks to compare with.

import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { wasmToolchain } from "../../scripts/toolchain.ts";
import { buildModule } from "../../scripts/wasm-module.ts";

export const PLAIN = "target/plain-package";

export function buildPlain() {
  cpSync("dist/package", PLAIN, {
    recursive: true,
    filter: (path) => !/generated/.test(path),
  });
  buildModule(wasmToolchain(), {
    usesSimd: false,
    output: `${PLAIN}/engine/generated`,
  });
  return import(pathToFileURL(`${PLAIN}/engine/node/index.js`).href);
}
