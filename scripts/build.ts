/** Builds the WebAssembly module, the npm package's files (dist/package) and the site (dist/site). */

import { chmodSync, cpSync } from "node:fs";
import { runPackage, say } from "./shell.js";
import { buildSite } from "./site.js";
import { ifChanged } from "./stamps.js";
import { wasmToolchain } from "./toolchain.js";
import { buildModule } from "./wasm-module.js";

const BINDINGS = "www/src/engine/generated";
const SETTINGS = ["scripts", "package-lock.json", "tsconfig.json"];

buildModule(wasmToolchain(), { usesSimd: true, output: BINDINGS });

const packageInputs = ["www/src/engine", "www/src/cli", "tsconfig.package.json", ...SETTINGS];
ifChanged({ name: "package", inputs: packageInputs, output: "dist/package" }, () => {
  runPackage("typescript/bin/tsc", ["--project", "tsconfig.package.json"]);
  cpSync(BINDINGS, "dist/package/engine/generated", {
    recursive: true,
    filter: (path) => !path.endsWith(".xz.wasm"),
  });
  chmodSync("dist/package/cli/main.js", 0o755);
});

ifChanged(
  { name: "site", inputs: ["www", "vite.config.ts", ...SETTINGS], output: "dist/site" },
  buildSite,
);
say("dist/site and dist/package are up to date");
