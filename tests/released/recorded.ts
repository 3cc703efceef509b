// d188b31/ holds what that release wrote and answered. Add to it; never change what is there.

import { readFileSync } from "node:fs";

export const RELEASE = "d188b31";
export const FOLDER = `tests/released/${RELEASE}`;

export const recorded = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}.json`, "utf8"));
