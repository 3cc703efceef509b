/** Paints a picture into a bitmap, in steps small enough to share a frame with other work. */

import { PAPER, type Scheme } from "../../engine/diagram/colours.js";
import { LABEL_SIZE, placeLabels } from "../../engine/diagram/labels.js";
import { type Picture, type Stroke, findStrokes, lineWidth } from "../../engine/diagram/strokes.js";

const STROKES_A_STEP = 500;
const DIMMED = 0.22;

export const PREFERS_DARK = matchMedia("(prefers-color-scheme: dark)");

export interface Look {
  scheme: Scheme;
  /** Device pixels to a CSS pixel. */
  density: number;
  font: string;
}

/** An embed may fix its theme. */
export function lookOf(element: Element): Look {
  const style = getComputedStyle(element);
  const isDark =
    style.colorScheme === "dark" || (style.colorScheme !== "light" && PREFERS_DARK.matches);
  return {
    scheme: isDark ? "dark" : "light",
    density: devicePixelRatio,
    font: style.getPropertyValue("--mono"),
  };
}

export interface Painting {
  picture: Picture;
  look: Look;
  bitmap: HTMLCanvasElement;
  strokes: Stroke[][];
}

export function contextOf(
  canvas: HTMLCanvasElement,
  options?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D {
  const context = canvas.getContext("2d", options);
  if (!context) throw new Error("this browser cannot draw on a canvas");
  return context;
}

/** Resizing a canvas clears and reallocates it, so it is done only when needed. */
export function fitCanvas(canvas: HTMLCanvasElement, { frame }: Picture, density: number): void {
  const [width, height] = [
    Math.max(1, Math.round(frame.width * density)),
    Math.max(1, Math.round(frame.height * density)),
  ];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}

export function* paint(
  picture: Picture,
  look: Look,
  bitmap: HTMLCanvasElement,
): Generator<void, Painting> {
  const { scheme, density } = look;
  const { scene, frame } = picture;
  const strokes = yield* findStrokes(picture, 1 / density);

  fitCanvas(bitmap, picture, density);
  // On the processor, where reading a pixel back makes each step pay for its own strokes at once.
  const context = contextOf(bitmap, { alpha: false, willReadFrequently: true });
  context.setTransform(density, 0, 0, density, 0, 0);
  context.fillStyle = PAPER[scheme];
  context.fillRect(0, 0, frame.width + 1, frame.height + 1);
  context.lineWidth = lineWidth(strokes);
  const colour = (group: number): string => scene.groups[group]?.colour[scheme] ?? "";
  const isLit = (group: number): boolean =>
    picture.lit?.includes(scene.groups[group]?.name ?? "") ?? true;
  for (const [group, list] of strokes.entries()) {
    context.strokeStyle = colour(group);
    context.globalAlpha = isLit(group) ? 1 : DIMMED;
    for (const [index, { x0, y0, x1, y1 }] of list.entries()) {
      // One path each: a single path of thousands of crossing lines is far slower to fill.
      context.beginPath();
      context.moveTo(x0, y0);
      context.lineTo(x1, y1);
      context.stroke();
      if ((index + 1) % STROKES_A_STEP > 0) continue;
      context.getImageData(0, 0, 1, 1);
      yield;
    }
  }
  context.globalAlpha = 1;
  for (const label of placeLabels(
    picture,
    strokes.filter((_, group) => isLit(group)),
  ))
    write(context, look, { ...label, colour: colour(label.group) });
  return { picture, look, bitmap, strokes };
}

export function write(
  context: CanvasRenderingContext2D,
  { scheme, font }: Look,
  { text, colour, x, y }: { text: string; colour: string; x: number; y: number },
): void {
  Object.assign(context, {
    font: `${LABEL_SIZE}px ${font}`,
    textAlign: "center",
    textBaseline: "middle",
    lineJoin: "round",
  });
  Object.assign(context, { lineWidth: 5, strokeStyle: PAPER[scheme], fillStyle: colour });
  // The joiner keeps a code font from drawing `>>` as one sign.
  const apart = text.replace(/[<>]/g, "$&\u200c");
  context.strokeText(apart, x, y);
  context.fillText(apart, x, y);
}
