/**
 * Keeps a canvas showing a picture, however large. While a new painting is under way, the last
 * finished one is shown moved and scaled, so a frame never waits for more than a slice of work.
 */

import { INK, PAPER } from "../../engine/diagram/colours.js";
import type { Picture, Stroke } from "../../engine/diagram/strokes.js";
import type { Window } from "../../engine/diagram/window.js";
import { type Look, type Painting, contextOf, fitCanvas, paint } from "./painter.js";
import type { Pick } from "./picking.js";

const PAINT_MS = 7;
/** Signals are marked on the line of the present only while they can be told apart. */
const MOST_DOTS = 300;

export interface Overlay {
  /** The present. What comes later is veiled. */
  now: number | undefined;
  pick: Pick | undefined;
  /** All else is veiled. */
  spot: Window | undefined;
}

export class Screen {
  readonly #canvas: HTMLCanvasElement;
  #shown: Painting | undefined;
  #spare = document.createElement("canvas");
  #painting: { picture: Picture; steps: Generator<void, Painting> } | undefined;

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
  }

  /** Draws one frame. False if more are needed to make it sharp. */
  draw(picture: Picture, look: Look, overlay: Overlay): boolean {
    const isSharp = (): boolean => this.#shown?.picture === picture && this.#shown.look === look;
    if (this.#painting?.picture.scene !== picture.scene) this.#painting = undefined;
    const deadline = performance.now() + PAINT_MS;
    while (!isSharp() && performance.now() < deadline) {
      // One that is under way is finished first, or a long drag would never get any.
      this.#painting ??= { picture, steps: paint(picture, look, this.#spare) };
      const step = this.#painting.steps.next();
      if (!step.done) continue;
      this.#spare = this.#shown?.bitmap ?? document.createElement("canvas");
      this.#shown = step.value;
      this.#painting = undefined;
    }

    fitCanvas(this.#canvas, picture, look.density);
    const context = contextOf(this.#canvas, { alpha: false });
    this.#drawBitmap(context, picture, look);
    if (overlay.now !== undefined)
      drawPresent(
        context,
        picture,
        look,
        overlay.now,
        isSharp() ? this.#shown?.strokes : undefined,
      );
    if (overlay.spot) drawSpot(context, picture, look, overlay.spot);
    if (overlay.pick) drawPick(context, picture, look, overlay.pick);
    return isSharp();
  }

  #drawBitmap(
    context: CanvasRenderingContext2D,
    picture: Picture,
    { scheme, density }: Look,
  ): void {
    context.resetTransform();
    // Smoothing would cost most of a frame without a GPU, and dense pixels hardly need it.
    context.imageSmoothingEnabled = density < 2;
    context.fillStyle = PAPER[scheme];
    context.fillRect(0, 0, this.#canvas.width, this.#canvas.height);
    // Pixel for pixel, or rounding would blur it.
    if (this.#shown?.picture === picture)
      context.drawImage(this.#shown.bitmap, 0, 0, this.#canvas.width, this.#canvas.height);
    context.scale(density, density);
    if (this.#shown?.picture === picture || this.#shown?.picture.scene !== picture.scene) return;
    const { frame } = picture;
    const { left, right, bottom, top } = this.#shown.picture.frame.window;
    context.drawImage(
      this.#shown.bitmap,
      frame.x(left),
      frame.y(top),
      (right - left) * frame.xScale,
      (top - bottom) * frame.tScale,
    );
  }
}

function drawPresent(
  context: CanvasRenderingContext2D,
  { scene, frame }: Picture,
  { scheme }: Look,
  now: number,
  strokes: Stroke[][] = [],
): void {
  const y = Math.max(-10, Math.min(frame.height + 10, frame.y(now)));
  context.fillStyle = `${PAPER[scheme]}d0`;
  context.fillRect(0, 0, frame.width, Math.max(0, y));
  context.fillStyle = `${INK[scheme]}80`;
  context.fillRect(0, y - 0.5, frame.width, 1);
  const alive = strokes.flatMap((list) => list.filter(({ y0, y1 }) => y0 >= y && y > y1));
  if (alive.length > MOST_DOTS) return;
  for (const { meta, x0, y0, x1, y1 } of alive) {
    context.fillStyle = scene.groups[scene.groupOf[meta] ?? 0]?.colour[scheme] ?? "";
    context.beginPath();
    context.arc(x0 + ((x1 - x0) * (y - y0)) / (y1 - y0), y, 2.5, 0, 2 * Math.PI);
    context.fill();
  }
}

function drawSpot(
  context: CanvasRenderingContext2D,
  { frame }: Picture,
  { scheme }: Look,
  spot: Window,
): void {
  const [x, y] = [frame.x(spot.left), frame.y(spot.top)];
  context.beginPath();
  context.roundRect(x, y, frame.x(spot.right) - x, frame.y(spot.bottom) - y, 12);
  Object.assign(context, {
    strokeStyle: `${INK[scheme]}60`,
    lineWidth: 1,
    fillStyle: `${PAPER[scheme]}b0`,
  });
  context.stroke();
  context.rect(0, 0, frame.width, frame.height);
  context.fill("evenodd");
}

function drawPick(
  context: CanvasRenderingContext2D,
  { scene, frame }: Picture,
  { scheme }: Look,
  pick: Pick,
): void {
  Object.assign(context, { strokeStyle: INK[scheme], lineWidth: 2 });
  context.beginPath();
  if (pick.kind === "collision") {
    const point = scene.pointOf(pick.index);
    context.arc(frame.x(scene.position(point)), frame.y(scene.time(point)), 7, 0, 2 * Math.PI);
  } else {
    const { meta, start, end } = scene.segment(pick.index);
    const times = [scene.time(start), end === undefined ? scene.horizon : scene.time(end)];
    for (const time of times.map((time) =>
      Math.max(frame.window.bottom, Math.min(frame.window.top, time)),
    )) {
      context.lineTo(
        frame.x(scene.position(start) + meta.roundedSpeed * (time - scene.time(start))),
        frame.y(time),
      );
    }
    context.lineWidth = 3;
  }
  context.stroke();
}
