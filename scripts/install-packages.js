// Installs the npm packages when the lock file or Node has changed. Plain JavaScript with no imports from
// them, since it runs before there is anything to compile TypeScript with.

import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

const STAMP = "node_modules/.satlab-lock";
const lock = process.version + readFileSync("package-lock.json", "utf8");

const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  process.stderr.write(
    `satlab: building needs Node 20.19, or 22.12 or later; this is ${process.version}\n`,
  );
  process.exit(1);
}

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== lock) {
  // No package here needs an install script. `npm pack --dry-run` and `npm install -g` would pass their flags down.
  execSync(
    "npm ci --include=dev --ignore-scripts --dry-run=false --global=false --location=project --prefix .",
    { stdio: "inherit" },
  );
  writeFileSync(STAMP, lock);
}
