/** The draft, which survives a reload. Its format is in docs/formats.md. */

import { createStore, del, get, set } from "idb-keyval";
import type { Link, LinkSettings } from "../../engine/links/link.js";

const KEY = "satlab.draft";
const VERSION = 1;
/** localStorage writes at once, so even the last key before a reload is kept; but it is small. */
export const LARGE_DRAFT_LENGTH = 200_000;

interface Stored {
  version: number;
  settings: LinkSettings;
  /** Absent if the text is in IndexedDB. */
  text?: string;
}

let store: ReturnType<typeof createStore> | undefined;
/** The large text last written or read, so that a change of settings need not write it again. */
let largeText: string | undefined;
let saves = 0;

function largeStore(): ReturnType<typeof createStore> {
  return (store ??= createStore("satlab", "drafts"));
}

/** Rejects if the browser refuses to store it. */
export async function saveDraft({ text, settings }: Link): Promise<void> {
  const save = ++saves;
  const isLarge = text.length > LARGE_DRAFT_LENGTH;
  if (isLarge && text !== largeText) {
    largeText = undefined;
    await set(KEY, text, largeStore());
    if (save !== saves) return;
    largeText = text;
  }
  const stored: Stored = { version: VERSION, settings, ...(!isLarge && { text }) };
  localStorage.setItem(KEY, JSON.stringify(stored));
  if (!isLarge && store) {
    largeText = undefined;
    await del(KEY, store);
  }
}

/** `undefined` if there is no draft, or no storage to hold one. */
export async function loadDraft(): Promise<Link | undefined> {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? "null") as Stored | null;
    if (stored?.version !== VERSION) return undefined;
    const text = stored.text ?? (largeText = await get<string>(KEY, largeStore()));
    return typeof text === "string" ? { text, settings: { ...stored.settings } } : undefined;
  } catch {
    return undefined;
  }
}
