/** A decision diagram as a graph, with a row for each variable. */

import type { DiagramPicture } from "../../engine/common/core.js";
import type { Edge, Picture, Vertex } from "../graph/graph.js";

/** With more nodes, the long edges to the terminals would take most of the room. */
const CROWDED = 30;

export function nodesPicture(
  { levels, models }: DiagramPicture,
  nodes: [number, number, number][],
): Picture {
  // A level without nodes takes no room.
  const rowOf = (id: number): number =>
    levels.slice(0, nodes[id - 2]?.[0]).filter(([, width]) => width > 0).length;
  const [vertices, edges] = [new Map<number, Vertex>(), [] as Edge[]];
  // From the root, and false first, so that false is on the left.
  const visit = (id: number): string => {
    const [level = -1, ...children] = nodes[id - 2] ?? [];
    if (!vertices.has(id)) {
      const look = id < 2 ? `leaf ${id === 1 ? "yes" : "no"}` : "";
      vertices.set(id, { id: `n${id}`, label: levels[level]?.[0] ?? String(id), look });
      children.forEach((child, value) => {
        const span = rowOf(child) - rowOf(id);
        const isSlight =
          nodes.length > CROWDED && child < 2 && span > 1 && children.some((own) => own >= 2);
        const look = `${value === 0 ? "dashed" : ""} ${isSlight ? "slight" : ""}`;
        edges.push({ from: `n${id}`, to: `n${child}`, span: isSlight ? 0 : span, look });
        visit(child);
      });
    }
    return `n${id}`;
  };
  const root = visit(nodes.length > 0 ? nodes.length + 1 : Number(models !== "0"));
  return {
    description: `The decision diagram. From the top it has ${levels.map(([name, width]) => `${width} for ${name}`).join(", ")}.`,
    direction: "TB",
    hasArrows: false,
    keepsOrder: true,
    leastScale: 0.5,
    inSight: root,
    vertices: [...vertices.values()],
    edges,
  };
}
