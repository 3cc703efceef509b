import { afterAll, expect, onTestFinished } from "vitest";
import { launch, serve, visit } from "../support/browser.ts";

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
    return { ...user, sees: (headline) => expect.poll(user.headline).toBe(headline) };
  }
  return { ...site, open };
}

export const handWritten = (text, rest = "") => `#f=${encodeURIComponent(text)}${rest}`;
