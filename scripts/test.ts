/** Runs every test on what `npm run build` wrote. */

import { chromiumPath } from "./chromium.js";
import { tryInstall } from "./debian.js";
import { firefoxPath } from "./firefox.js";
import { fail, findOnPath, run, runPackage } from "./shell.js";

if (!findOnPath("python3") && !tryInstall(["python3"]))
  fail("Python 3 is missing: the tests make their archives with it");

run("cargo", ["test", "--locked", "--package", "satlab"]);
runPackage("vitest/vitest.mjs", ["run"], {
  SATLAB_CHROMIUM: chromiumPath(),
  SATLAB_FIREFOX: firefoxPath(),
});
