import { afterAll, expect, onTestFinished } from "vitest";
import { launch, serve, visit } from "../support/browser.ts";

/** A link runs for only a few seconds by itself. On a slow machine, go on as a user would. */
async function headlineOnWayTo(wanted, { headline, button }) {
  const shown = await headline();
  if (shown === "No answer yet" && shown !== wanted)
    await button("Keep going").evaluateAll(([offer]) => offer?.click());
  return shown;
}

/** A server and a browser for one test file. Any uncaught error in a page fails its test. */
export async function useSite(folder, headers) {
  const [site, browser] = await Promise.all([serve(folder, headers), launch()]);
  afterAll(async () => {
    await browser.close();
    site.close();
  });
  async function open(address = "", options) {
    const user = await visit(browser, new URL(address, site.url).href, options);
    onTestFinished(async () => {
      await user.page.context().close();
      expect(user.errors).toEqual([]);
    });
    const sees = (wanted) => expect.poll(() => headlineOnWayTo(wanted, user)).toBe(wanted);
    return { ...user, sees };
  }
  return { ...site, open };
}

export const handWritten = (text, rest = "") => `#f=${encodeURIComponent(text)}${rest}`;
