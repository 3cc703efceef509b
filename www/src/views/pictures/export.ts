import { download } from "../shared/download.js";

const PROPERTIES = [
  ...["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "opacity"],
  ...["font-family", "font-weight", "text-anchor", "dominant-baseline"],
];

/** Saves a picture as it looks now. A file has no style sheet, so each shape takes its own looks along. */
export function downloadPicture(picture: SVGSVGElement, name: string): void {
  const copy = picture.cloneNode(true) as SVGSVGElement;
  const shapes = copy.querySelectorAll("*");
  picture.querySelectorAll("*").forEach((shown, index) => {
    const looks = getComputedStyle(shown);
    for (const name of PROPERTIES) shapes[index]?.setAttribute(name, looks.getPropertyValue(name));
  });
  for (const shape of [copy, ...shapes])
    ["class", "style"].forEach((own) => shape.removeAttribute(own));
  const { width, height } = picture.viewBox.baseVal;
  copy.setAttribute("width", String(width));
  copy.setAttribute("height", String(height));
  const text = new XMLSerializer().serializeToString(copy).replace(/<!--.*?-->/g, "");
  const fileName = `${name.replace(/[^\p{L}\p{N}_]/gu, "").slice(0, 40) || "picture"}.svg`;
  download(fileName, new Blob([text], { type: "image/svg+xml" }));
}
