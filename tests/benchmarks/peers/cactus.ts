// A cactus plot as SVG: for each solver, the times of the files that it solved, fastest first.

const STYLES = [
  ["#4338ca", ""],
  ["#4338ca", "6 4"],
  ["#0b6b45", ""],
  ["#a8234f", "2 3"],
  ["#855000", "9 3 2 3"],
  ["#555555", "1 4"],
];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, 620, 20, 320];

export function cactus(times, files, timeout) {
  const x = (count) => (LEFT + ((RIGHT - LEFT) * count) / files).toFixed(1);
  const y = (seconds) => (BOTTOM - ((BOTTOM - TOP) * seconds) / timeout).toFixed(1);
  const text = (x, y, anchor, words) =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}">${words}</text>`;
  const grid = [0, 1, 2, 3, 4]
    .map((quarter) => (quarter * timeout) / 4)
    .map(
      (seconds) =>
        `<path d="M${LEFT} ${y(seconds)}H${RIGHT}" stroke="#ddd"/>${text(LEFT - 8, Number(y(seconds)) + 4, "end", `${seconds} s`)}`,
    );
  const step = Math.ceil(files / 15);
  const counts = Array.from({ length: Math.floor(files / step) + 1 }, (_, index) =>
    text(x(index * step), BOTTOM + 18, "middle", index * step),
  );
  const curves = Object.entries(times).map(([name, solved], index) => {
    const [colour, dashes] = STYLES[index % STYLES.length];
    const pen = `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes || "none"}"`;
    const points = [0, ...solved.toSorted((a, b) => a - b)].map(
      (seconds, count) => `${x(count)},${y(seconds)}`,
    );
    const line = TOP + 16 + 20 * index;
    return `<polyline points="${points.join(" ")}" ${pen}/><path d="M${LEFT + 12} ${line}h32" ${pen}/>${text(LEFT + 52, line + 4, "start", name)}`;
  });
  return [
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 364" font-family="sans-serif" font-size="13">',
    '<rect width="640" height="364" fill="#fff"/>',
    ...grid,
    ...counts,
    ...curves,
    text((LEFT + RIGHT) / 2, BOTTOM + 38, "middle", "Runs solved, each within that time"),
    "</svg>\n",
  ].join("\n");
}
