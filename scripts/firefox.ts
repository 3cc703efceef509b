/** Finds or installs the second browser, for one smoke test. */

import { existsSync } from "node:fs";
import { tryInstall } from "./debian.js";
import { fail, findOnPath } from "./shell.js";

function findFirefox(): string | undefined {
  const candidates = [
    ...["firefox-esr", "firefox"].map(findOnPath),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
  ];
  return (
    process.env.SATLAB_FIREFOX ?? candidates.find((path) => path !== undefined && existsSync(path))
  );
}

export function firefoxPath(): string {
  if (findFirefox() === undefined) tryInstall(["firefox-esr"]);
  return findFirefox() ?? fail("Firefox is missing: install it, or set SATLAB_FIREFOX to its path");
}
