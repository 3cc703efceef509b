// Installs the npm packages when the lock file has changed. Plain JavaScript with no imports from
// them, since it runs before there is anything to compile TypeScript with.

import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.satlab-lock";
const lock = readFileSync("package-lock.json", "utf8");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== lock) {
  // No package here needs an install script. `npm pack --dry-run` would pass its flag down.
  execSync("npm ci --include=dev --ignore-scripts --dry-run=false", { stdio: "inherit" });
  writeFileSync(STAMP, lock);
}
