/** A picture as SVG or TikZ. Both are on white, for slides and papers. */

import { branchesIn } from "./branches.js";
import { INK, PAPER } from "./colours.js";
import { LABEL_SIZE, placeLabels } from "./labels.js";
import {
  type Picture,
  type Stroke,
  findStrokes,
  finish,
  lineWidth,
  strokeCount,
} from "./strokes.js";

/** Above these many strokes, files get unwieldy; TeX runs out of memory far sooner than a browser. */
const MOST_SVG_STROKES = 200_000;
const MOST_TIKZ_STROKES = 12_000;
const TIKZ_WIDTH_CM = 15;

interface Drawing {
  layers: { name: string; colour: string; strokes: Stroke[] }[];
  texts: { text: string; colour: string; x: number; y: number }[];
  width: number;
  /** Says so if detail was left out. */
  remark: string;
}

function drawing(picture: Picture, most: number): Drawing {
  let cell = 0;
  let strokes = finish(findStrokes(picture, cell));
  while (strokeCount(strokes) > most && cell < 64) {
    cell = 2 * cell || 0.25;
    strokes = finish(findStrokes(picture, cell));
  }
  const { groups } = picture.scene;
  const colour = (group: number): string => groups[group]?.colour.light ?? INK.light;
  return {
    layers: groups.map(({ name }, group) => ({
      name,
      colour: colour(group),
      strokes: strokes[group] ?? [],
    })),
    texts: [
      ...placeLabels(picture, strokes).map((label) => ({ ...label, colour: colour(label.group) })),
      ...branchesIn(picture.scene, picture.frame).map((branch) => ({
        ...branch,
        colour: INK.light,
      })),
    ],
    width: lineWidth(strokes),
    remark: `A space-time diagram from satlab; time runs upwards.${cell ? ` Signals within ${cell} px of each other are drawn once.` : ""}`,
  };
}

const round = (value: number): number => Math.round(value * 1000) / 1000;

function xml(text: string): string {
  return text
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\ufffe\uffff]/gu, " ");
}

export function toSvg(picture: Picture): string {
  const { layers, texts, width, remark } = drawing(picture, MOST_SVG_STROKES);
  const size = [picture.frame.width, picture.frame.height].map(round);
  const step = ({ x0, y0, x1, y1 }: Stroke): string =>
    `M${round(x0)} ${round(y0)}L${round(x1)} ${round(y1)}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${size[0] ?? 0}" height="${size[1] ?? 0}" viewBox="0 0 ${size.join(" ")}">`,
    `<desc>${remark}</desc>`,
    `<rect width="100%" height="100%" fill="${PAPER.light}"/>`,
    `<g fill="none" stroke-width="${round(width)}" stroke-linecap="round">`,
    ...layers
      .filter(({ strokes }) => strokes.length > 0)
      .map(
        ({ name, colour, strokes }) =>
          `<path stroke="${colour}" d="${strokes.map(step).join("")}"><title>${xml(name)}</title></path>`,
      ),
    "</g>",
    `<g font-family="monospace" font-size="${LABEL_SIZE}" text-anchor="middle" dominant-baseline="central" stroke="${PAPER.light}" stroke-width="4" stroke-linejoin="round" paint-order="stroke">`,
    ...texts.map(
      ({ text, colour, x, y }) =>
        `<text x="${round(x)}" y="${round(y)}" fill="${colour}">${xml(text)}</text>`,
    ),
    "</g>",
    "</svg>\n",
  ].join("\n");
}

/** By character code, which is literal in a typewriter font whatever the character means to TeX. */
function tex(text: string): string {
  return text
    .replace(/[\\{}$&#^_~%]/g, (character) => `\\symbol{${character.charCodeAt(0)}}`)
    .replace(/\p{Cc}/gu, " ")
    .replace(/([<>])(?=\1)/g, "$1{}");
}

export function toTikz(picture: Picture): string {
  const { layers, texts, width, remark } = drawing(picture, MOST_TIKZ_STROKES);
  const unit = (TIKZ_WIDTH_CM / picture.frame.width).toFixed(6);
  const points = 28.45 * Number(unit);
  const at = (x: number, y: number): string => `(${round(x)},${round(y)})`;
  const name = (colour: string): string => `signal${colour.slice(1)}`;
  const colours = new Set([...layers, ...texts].map(({ colour }) => colour));
  const font = `\\ttfamily\\fontsize{${round(LABEL_SIZE * points)}}{${round(LABEL_SIZE * points)}}\\selectfont`;
  return [
    `% ${remark} Needs \\usepackage{tikz}.`,
    `\\begin{tikzpicture}[x=${unit}cm, y=-${unit}cm, line width=${round(width * points)}pt, line cap=round,`,
    `  every node/.style={font=${font}, fill=white, inner sep=0.5pt}]`,
    ...[...colours].map(
      (colour) => `\\definecolor{${name(colour)}}{HTML}{${colour.slice(1).toUpperCase()}}`,
    ),
    `\\useasboundingbox (0,0) rectangle ${at(picture.frame.width, picture.frame.height)};`,
    ...layers.flatMap(({ colour, strokes }) =>
      strokes.map(
        ({ x0, y0, x1, y1 }) => `\\draw[${name(colour)}] ${at(x0, y0)} -- ${at(x1, y1)};`,
      ),
    ),
    ...texts.map(
      ({ text, colour, x, y }) => `\\node[text=${name(colour)}] at ${at(x, y)} {${tex(text)}};`,
    ),
    "\\end{tikzpicture}\n",
  ].join("\n");
}
