import type { Link } from "../../engine/links/link.js";
import { download } from "../../views/shared/download.js";

/** For a state that no link can hold. The file is named so that it opens as the same format. */
export function saveFile({ text, settings }: Link, format: string): void {
  const isMachine = settings.view === "signals" && settings.source === "machine";
  const [name, content] =
    isMachine && settings.machine !== undefined
      ? ["satlab.machine", settings.machine]
      : [`satlab.${["formula", "model"].includes(format) ? "txt" : format}`, text];
  download(name, new Blob([content], { type: "application/octet-stream" }));
}
