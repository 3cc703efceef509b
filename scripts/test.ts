/** Runs every test on what `npm run build` wrote. */

import { chromiumPath } from "./chromium.js";
import { firefoxPath } from "./firefox.js";
import { run, runPackage } from "./shell.js";

run("cargo", ["test", "--locked", "--package", "satlab"]);
runPackage("vitest/vitest.mjs", ["run"], {
  SATLAB_CHROMIUM: chromiumPath(),
  SATLAB_FIREFOX: firefoxPath(),
});
