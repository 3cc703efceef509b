/** The whole page: the playground, tied to the address bar and the draft. */

import { messageOf } from "../../engine/common/errors.js";
import { type Link, decodeLink, encodeLink } from "../../engine/links/link.js";
import type { Origins } from "../embed/panel.js";
import { FIRST_EXAMPLE } from "../playground/examples/first.js";
import { Playground } from "../playground/playground.js";
import { dropPendingAddress, pageAddress, showAddress } from "./address.js";
import { LARGE_DRAFT_LENGTH, loadDraft, saveDraft } from "./draft.js";

const LARGE_SAVE_PAUSE_MS = 600;

/** A link becomes the draft only once its text is edited. */
let isVisitingLink = false;
let saveTimer: ReturnType<typeof setTimeout> | undefined;
/** How many saves are waiting or under way. */
let unsaved = 0;
let hasWarnedOfStorage = false;
let hasWarnedOfLength = false;

let playground: Playground;
/** The link that an offline file was saved with. */
let builtInLink = "";

/** Call once. */
export function startPage(origins: Origins, link = ""): void {
  const embedPanel = async (): Promise<HTMLElement> =>
    new (await import("../embed/panel.js")).EmbedPanel(origins, await playground.state());
  playground = new Playground({
    engine: origins.engine,
    share: () => putStateInAddress(true),
    onChange,
    embedPanel,
  });
  builtInLink = link;
  document.body.append(playground);
  addEventListener("hashchange", () => void followAddress(false));
  addEventListener("beforeunload", (event) => {
    if (saveTimer !== undefined || unsaved > 0) event.preventDefault();
  });
  void followAddress(true);
}

function onChange(what: "text" | "settings"): void {
  if (what === "settings" && isVisitingLink) {
    void putStateInAddress(false);
    return;
  }
  isVisitingLink = false;
  clearAddress();
  scheduleSave();
}

function clearAddress(): void {
  showAddress(pageAddress(), true);
}

async function putStateInAddress(isUrgent: boolean): Promise<string> {
  const state = await playground.state();
  const address = pageAddress() + (await encodeLink(state));
  const now = await playground.state();
  // An edit made meanwhile must not be hidden behind the older link on a reload.
  const isCurrent = now.text === state.text && now.settings === state.settings;
  if (isCurrent && !showAddress(address, isUrgent) && isVisitingLink && !hasWarnedOfLength) {
    playground.say({
      text: "This is too long for the address bar, so a reload goes back to the link as you opened it. Share offers the file.",
    });
    hasWarnedOfLength = true;
  }
  return address;
}

function scheduleSave(): void {
  clearTimeout(saveTimer);
  if (playground.textLength > LARGE_DRAFT_LENGTH)
    saveTimer = setTimeout(() => void save(), LARGE_SAVE_PAUSE_MS);
  else void save();
}

async function save(): Promise<void> {
  saveTimer = undefined;
  unsaved++;
  try {
    await saveDraft(await playground.state());
  } catch {
    const text =
      "This browser refuses to store your draft, so it will not survive a reload. Share makes a link that keeps it.";
    if (!hasWarnedOfStorage) playground.say({ text, isProblem: true });
    hasWarnedOfStorage = true;
  } finally {
    unsaved--;
  }
}

async function showDraft(draft: Link | undefined): Promise<void> {
  isVisitingLink = false;
  await playground.restore(draft ?? { text: FIRST_EXAMPLE, settings: {} }, {
    isOwn: draft !== undefined,
  });
}

async function showLink(link: Link, draft: Link | undefined): Promise<void> {
  isVisitingLink = link.text !== draft?.text || link.settings.target !== draft.settings.target;
  const goBack = (): void => {
    clearAddress();
    void showDraft(draft).then(scheduleSave);
  };
  const action = { title: "Back to my draft", run: goBack };
  const message =
    isVisitingLink && draft?.text.trim()
      ? { text: "You are looking at a shared link.", action }
      : undefined;
  await playground.restore(link, { isOwn: !isVisitingLink, message });
}

async function followAddress(isFirst: boolean): Promise<void> {
  dropPendingAddress();
  if (saveTimer !== undefined) {
    clearTimeout(saveTimer);
    await save();
  }
  const draft = await loadDraft();
  try {
    const link = await decodeLink(location.hash || (isFirst ? builtInLink : ""));
    if (link) await showLink(link, draft);
    else if (isFirst || isVisitingLink) await showDraft(draft);
  } catch (error) {
    if (isFirst) await showDraft(draft);
    const text = `Cannot open this address: ${messageOf(error)}.${draft ? " Your draft is untouched." : ""}`;
    playground.say({ text, isProblem: true });
  }
}
