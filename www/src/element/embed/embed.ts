/** embed.js, for other people's pages. All else waits until a `<sat-lab>` comes into view. */

import { watchFences } from "./fences.js";
import { defineSatLab } from "./sat-lab.js";

// Not `new URL(".", …)`, which the bundler would take for a file to include.
const site = import.meta.url.replace(/[^/]*(?:[?#].*)?$/, "");

defineSatLab(async () => {
  const [{ mounter }, { engine }] = await Promise.all([
    import("./mount.js"),
    import("../site-engine.js"),
  ]);
  return mounter(engine, site);
});
watchFences();
