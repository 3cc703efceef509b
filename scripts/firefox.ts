/** Finds or installs the second browser, for one smoke test. */

import { existsSync } from "node:fs";
import { tryInstall } from "./debian.js";
import { findOnPath } from "./shell.js";

function findFirefox(): string | undefined {
  const candidates = [
    ...["firefox-esr", "firefox"].map(findOnPath),
    "/Applications/Firefox.app/Contents/MacOS/firefox",
  ];
  return candidates.find((path) => path !== undefined && existsSync(path));
}

export function firefoxPath(): string | undefined {
  if (findFirefox() === undefined) tryInstall(["firefox-esr"]);
  return findFirefox();
}
