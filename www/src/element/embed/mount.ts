/** Ties a playground to a `<sat-lab>`: attributes in, events out. It leaves the address and storage alone. */

import type { Engine } from "../../engine/api/engine.js";
import { Evidence } from "../../engine/api/evidence.js";
import { openFile } from "../../engine/api/files.js";
import { toResult } from "../../engine/api/result.js";
import { messageOf } from "../../engine/common/errors.js";
import { collect } from "../../engine/files/streams.js";
import {
  type Link,
  type LinkSettings,
  decodeSettings,
  encodeLink,
} from "../../engine/links/link.js";
import type { RunState } from "../../views/shared/view.js";
import { Playground } from "../playground/playground.js";
import { SETTING_ATTRIBUTES } from "./attributes.js";
import type { Mount, Mounted } from "./sat-lab.js";
import { writtenText } from "./written-text.js";

/** `site` is the address of the page that "Open in satlab" leads to. */
export function mounter(engine: Engine, site: string): Mount {
  return (host) => new Embedding(host, engine, site);
}

class Embedding implements Mounted {
  readonly element: Playground;
  readonly #host: HTMLElement;
  readonly #engine: Engine;
  #opening = new AbortController();

  constructor(host: HTMLElement, engine: Engine, site: string) {
    this.#host = host;
    this.#engine = engine;
    this.element = new Playground({
      engine,
      onChange: () => undefined,
      onEnd: (run) => void this.#announce(run),
      share: async () => site + (await encodeLink(await this.element.state())),
    });
    this.refresh("all");
  }

  refresh(what: "looks" | "all"): void {
    const host = this.#host;
    this.element.embed({
      theme: host.getAttribute("theme"),
      tabs:
        host
          .getAttribute("tabs")
          ?.toLowerCase()
          .match(/[^\s,]+/g) ?? (host.hasAttribute("tabs") ? [] : undefined),
      isReadOnly: host.hasAttribute("readonly") || host.hasAttribute("read-only"),
      reset: () => this.refresh("all"),
    });
    if (what === "all") void this.#open();
  }

  async #open(): Promise<void> {
    this.#opening.abort();
    const { signal } = (this.#opening = new AbortController());
    const [state] = await Promise.allSettled([this.#stateOfHost(signal)]);
    if (signal.aborted) return;
    if (state.status === "fulfilled") return this.element.restore(state.value, { isOwn: false });
    const message = { text: `${messageOf(state.reason)}.`, isProblem: true };
    this.#fire("failure", { kind: "usage", message: message.text });
    await this.element.restore({ text: "", settings: {} }, { isOwn: false, message });
  }

  async #stateOfHost(signal: AbortSignal): Promise<Link> {
    const host = this.#host;
    const own = SETTING_ATTRIBUTES.flatMap((key) =>
      host.hasAttribute(key) ? [[key, host.getAttribute(key)]] : [],
    );
    const settings: LinkSettings = {
      ...otherSettings(host),
      ...(Object.fromEntries(own) as LinkSettings),
    };
    const source = host.getAttribute("src");
    if (source === null) return { text: await writtenText(host, signal), settings };
    try {
      const response = await fetch(source, { signal });
      if (!response.ok || !response.body)
        throw new Error(`the server answered with status ${response.status}`);
      const name = new URL(source, document.baseURI).pathname.split("/").at(-1)?.slice(0, 100);
      const { text, fileName } = await openFile(this.#engine, await collect(response.body), name);
      return { text, settings: { name: fileName, ...settings } };
    } catch (error) {
      const cause =
        error instanceof TypeError
          ? "it cannot be reached, or its server does not let this page read it"
          : messageOf(error);
      throw new Error(`Cannot load ${source.slice(0, 200)}: ${cause}`, { cause: error });
    }
  }

  async #announce(run: RunState): Promise<void> {
    if (run.phase === "failed")
      this.#fire("failure", { kind: run.error.kind, message: run.error.message });
    if (run.phase !== "ended") return;
    const evidence = new Evidence(this.#engine, (await this.element.state()).text, run.result);
    this.#fire("result", await toResult({ ...run.result, evidence }));
  }

  #fire(type: string, detail: unknown): void {
    this.#host.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

function otherSettings(host: HTMLElement): LinkSettings {
  try {
    return decodeSettings(host.getAttribute("settings") ?? "");
  } catch (error) {
    throw new Error("Cannot read the attribute “settings”: a % in it must be written %25", {
      cause: error,
    });
  }
}
