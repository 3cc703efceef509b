// Links, drafts and embed snippets, opened in Chromium.

import { afterAll, expect, test } from "vitest";
import { useSite } from "../browser/fixture.ts";
import { serveCourse } from "../support/course.ts";
import { recorded } from "./recorded.ts";

const { open, url } = await useSite("dist/site", { "access-control-allow-origin": "*" });
const course = await serveCourse();
afterAll(course.close);

const stateIn = (frame) =>
  frame.locator("satlab-playground").evaluate((playground) => playground.state());
/** The editor has one kind of line end. */
const asEdited = (text) => text.replaceAll("\r\n", "\n");

test.each(recorded("links"))(
  "link %# opens whole",
  async ({ fragment, text, settings, headline }) => {
    const user = await open(fragment);
    if (headline) await user.sees(headline);
    await expect.poll(() => stateIn(user.page)).toEqual({ text: asEdited(text), settings });
    expect(await user.page.getByRole("alert").allInnerTexts()).toEqual([]);
  },
);

test.each(recorded("embeds"))(
  "snippet %# opens whole",
  async ({ html, text, settings, headline }) => {
    const { page } = await open(course.page(html.replaceAll("https://satlab.example/", url)));
    const frame = html.startsWith("<iframe") ? page.frameLocator("iframe") : page;
    await frame
      .getByRole("status", { name: "Answer" })
      .getByText(headline, { exact: true })
      .waitFor();
    expect(await stateIn(frame)).toEqual({ text, settings });
  },
);

const { small, large } = recorded("drafts");
const LARGE_TEXT = "a | b\n".repeat(40_000);

test.each([
  ["small", small, undefined, "1 MODEL"],
  ["large", large, LARGE_TEXT, "3 MODELS"],
])("a %s draft opens whole", async (_, items, largeText, headline) => {
  const user = await open("favicon.svg");
  await user.page.evaluate(
    ([items, text]) =>
      new Promise((resolve) => {
        Object.assign(localStorage, items);
        if (!text) return resolve();
        const request = indexedDB.open("satlab", 1);
        request.onupgradeneeded = () =>
          request.result.createObjectStore("drafts").put(text, "satlab.draft");
        request.onsuccess = () => resolve(request.result.close());
      }),
    [items, largeText],
  );
  await user.page.goto(url);
  await user.sees(headline);
  const { text = largeText, settings } = JSON.parse(items["satlab.draft"]);
  expect(await stateIn(user.page)).toEqual({ text, settings });
});
