/** Saves what is in sight. */

import { branchesIn } from "../../engine/diagram/branches.js";
import { INK } from "../../engine/diagram/colours.js";
import { type Picture, finish } from "../../engine/diagram/strokes.js";
import { toSvg, toTikz } from "../../engine/diagram/vector.js";
import { download } from "../shared/download.js";
import { contextOf, paint, write } from "./painter.js";

const PNG_DENSITY = 3;

function savePng(picture: Picture, font: string): void {
  const look = { scheme: "light", density: PNG_DENSITY, font } as const;
  const { bitmap } = finish(paint(picture, look, document.createElement("canvas")));
  for (const branch of branchesIn(picture.scene, picture.frame))
    write(contextOf(bitmap), look, { ...branch, colour: INK.light });
  bitmap.toBlob((png) => {
    if (png) download("signals.png", png);
  });
}

export const EXPORTS: Record<string, (picture: Picture, font: string) => void> = {
  SVG: (picture) => download("signals.svg", new Blob([toSvg(picture)], { type: "image/svg+xml" })),
  PNG: savePng,
  TikZ: (picture) => download("signals.tex", new Blob([toTikz(picture)])),
};
