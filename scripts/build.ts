/** Builds the WebAssembly module, the npm package's files (dist/package) and the site (dist/site). */

import { chmodSync, cpSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { run, runPackage, say } from "./shell.js";
import { ifChanged } from "./stamps.js";
import { WASM_TARGET, wasmToolchain } from "./toolchain.js";

const BINDINGS = "www/src/engine/generated";
const SETTINGS = ["scripts", "package-lock.json", "tsconfig.json"];

const { cargo, args, env, targetFolder } = wasmToolchain();
const rustFlags = [
  "-Ctarget-feature=+simd128",
  // Panic messages name source files; the builder's home folder is nobody's business.
  `--remap-path-prefix=${homedir()}=~`,
];
const target = ["--target", WASM_TARGET, "--target-dir", targetFolder];
for (const [edition, name] of Object.entries({
  full: "satlab-wasm",
  starter: "satlab-wasm-starter",
})) {
  // One at a time: built together, both would get every feature of the core.
  run(cargo, ["build", "--release", "--locked", "--package", name, ...target, ...args], {
    ...env,
    CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f"),
  });
  const module = join(targetFolder, WASM_TARGET, "release", `${name.replaceAll("-", "_")}.wasm`);
  const output = join(BINDINGS, edition);
  ifChanged({ name: edition, inputs: [module, "crate/bindgen", "Cargo.lock"], output }, () => {
    run("cargo", ["run", "--locked", "--package", "satlab-bindgen", "--", module, output]);
  });
}

const packageInputs = ["www/src/engine", "www/src/cli", "tsconfig.package.json", ...SETTINGS];
ifChanged({ name: "package", inputs: packageInputs, output: "dist/package" }, () => {
  runPackage("typescript/bin/tsc", ["--project", "tsconfig.package.json"]);
  cpSync(BINDINGS, "dist/package/engine/generated", { recursive: true });
  chmodSync("dist/package/cli/main.js", 0o755);
});

ifChanged(
  { name: "site", inputs: ["www", "vite.config.ts", ...SETTINGS], output: "dist/site" },
  () => {
    runPackage("vite/bin/vite.js", ["build"]);
    cpSync("node_modules/@fontsource-variable/inter/LICENSE", "dist/site/license-inter.txt");
    cpSync(
      "node_modules/@fontsource/jetbrains-mono/LICENSE",
      "dist/site/license-jetbrains-mono.txt",
    );
  },
);
say("dist/site and dist/package are up to date");
