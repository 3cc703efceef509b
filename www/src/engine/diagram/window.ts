/** The part of space-time that is shown, and where it lands in a picture. */

export interface Window {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

/** A window at a size in pixels. Time runs upwards, and `y` downwards. */
export class Frame {
  readonly window: Window;
  readonly width: number;
  readonly height: number;
  readonly xScale: number;
  readonly tScale: number;

  constructor(window: Window, width: number, height: number) {
    this.window = window;
    this.width = width;
    this.height = height;
    this.xScale = width / (window.right - window.left);
    this.tScale = height / (window.top - window.bottom);
  }

  x(position: number): number {
    return (position - this.window.left) * this.xScale;
  }

  y(time: number): number {
    return (this.window.top - time) * this.tScale;
  }

  position(x: number): number {
    return this.window.left + x / this.xScale;
  }

  time(y: number): number {
    return this.window.top - y / this.tScale;
  }

  contains(x: number, y: number, margin = 0): boolean {
    return x >= margin && x <= this.width - margin && y >= margin && y <= this.height - margin;
  }
}

export function formatWindow({ left, right, bottom, top }: Window): string {
  // As many digits as the zoom needs, so that links stay short.
  const digits = Math.min(
    100,
    Math.max(0, 4 - Math.floor(Math.log10(Math.min(right - left, top - bottom)))),
  );
  return [left, right, bottom, top].map((edge) => Number(edge.toFixed(digits))).join("_");
}

export function parseWindow(text: string): Window | undefined {
  const [left = NaN, right = NaN, bottom = NaN, top = NaN] = text.split("_").map(Number);
  const isSound = left < right && bottom < top && Number.isFinite(right - left + top - bottom);
  return isSound ? { left, right, bottom, top } : undefined;
}
