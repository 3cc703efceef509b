/** The address bar, within what browsers allow. */

import { LONGEST_ADDRESS } from "../../engine/links/link.js";

/** Safari allows 100 changes in 10 s. It throws at the next, and Chrome ignores any past its own limit. */
const PAUSE_MS = 150;
const RETRY_MS = 1000;

/** The latest address that has yet to be shown. */
let wanted: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

export function pageAddress(): string {
  return location.href.replace(/#.*/s, "");
}

/** Shows it now or as soon as the browser allows. False if it is too long. */
export function showAddress(address: string, isUrgent: boolean): boolean {
  wanted = address.length <= LONGEST_ADDRESS ? address : undefined;
  const fits = wanted !== undefined;
  if (isUrgent || timer === undefined) write();
  return fits;
}

/** For when the user has gone to another address. */
export function dropPendingAddress(): void {
  wanted = undefined;
}

function write(): void {
  clearTimeout(timer);
  timer = undefined;
  if (wanted === undefined || wanted === location.href) return;
  const before = location.href;
  try {
    history.replaceState(null, "", wanted);
  } catch {
    // It is tried again below.
  }
  if (location.href !== before) wanted = undefined;
  timer = setTimeout(write, wanted === undefined ? PAUSE_MS : RETRY_MS);
}
