/** The npm package's platform, written so that any bundler finds its files. */

import { fetchModule } from "./fetch-module.js";
import { browserPlatform } from "./parts.js";

export const platform = browserPlatform(
  fetchModule,
  () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }),
);
