/** Where a graph's boxes and wires go. */

import { Graph, layout } from "@dagrejs/dagre";

export interface Point {
  x: number;
  y: number;
}

/** All that the places depend on. */
export interface Shape {
  direction: "TB" | "LR";
  keepsOrder: boolean;
  boxes: { id: string; width: number; height: number }[];
  wires: { from: string; to: string; labelWidth: number; span: number }[];
}

export interface Places {
  width: number;
  height: number;
  boxes: Point[];
  /** Each with the place of its label. */
  wires: (Point & { points: Point[] })[];
}

/** A picture is drawn anew whenever the pointer lights a part of it up, and a view may have several. */
const REMEMBERED = 8;
const known = new Map<string, Places>();

export function place(shape: Shape): Places {
  const key = JSON.stringify(shape);
  const places = known.get(key) ?? layOut(shape);
  known.delete(key);
  known.set(key, places);
  for (const old of [...known.keys()].slice(0, -REMEMBERED)) known.delete(old);
  return places;
}

function layOut({ direction, keepsOrder, ...shape }: Shape): Places {
  const graph = new Graph({ multigraph: true });
  const gaps = { nodesep: 16, ranksep: 26, edgesep: 8, marginx: 18, marginy: 12 };
  graph.setGraph({ rankdir: direction, ...gaps, width: 0, height: 0 });
  const boxes = shape.boxes.map(({ id, width, height }) => {
    const box = { width, height, x: 0, y: 0 };
    graph.setNode(id, box);
    return box;
  });
  const wires = shape.wires.map(({ from, to, labelWidth, span }, index) => {
    const size = labelWidth > 0 ? { width: labelWidth, height: 12 } : {};
    const wire = { ...size, minlen: span, labelpos: "c", x: 0, y: 0, points: [] as Point[] };
    if (span > 0) graph.setEdge(from, to, wire, String(index));
    else wire.points = [from, to].map((id) => graph.node(id) as Point);
    return wire;
  });
  if (boxes.length > 0) layout(graph, { disableOptimalOrderHeuristic: keepsOrder });
  const { width, height } = graph.graph() as Places;
  return { width, height, boxes, wires };
}
