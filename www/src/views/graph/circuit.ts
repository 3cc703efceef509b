/** A formula drawn as a tree, or as a circuit in which equal subformulas are one node. */

import type { TemplateResult } from "lit";
import type { Circuit } from "../../engine/common/core.js";
import { type Edge, type Vertex, renderGraph } from "./graph.js";

/** A tree with more nodes than this is drawn as the circuit that it comes from. */
const MOST_TREE_NODES = 120;

export function fitsAsTree({ nodes, roots }: Circuit): boolean {
  const sizes: number[] = [];
  const total = (indices: number[]): number =>
    indices.reduce((sum, index) => sum + (sizes[index] ?? 0), 0);
  for (const { operands } of nodes) sizes.push(1 + total(operands));
  return total(roots) <= MOST_TREE_NODES;
}

export function renderCircuit(
  circuit: Circuit,
  asTree: boolean,
  description: string,
): TemplateResult {
  const [vertices, edges] = [new Map<string, Vertex>(), [] as Edge[]];
  const unfolds = asTree && fitsAsTree(circuit);
  const visit = (index: number): string => {
    const id = `n${unfolds ? vertices.size : index}`;
    const node = circuit.nodes[index];
    if (!node || vertices.has(id)) return id;
    const { label, tag, operands, marked } = node;
    const looks = [operands.length === 0 && "leaf", marked && "marked", tag === "1" && "yes"];
    vertices.set(id, { id, label, tag, look: looks.filter(Boolean).join(" ") });
    operands.forEach((operand, position) => {
      // A circuit's layout may swap the two sides, and for this operator they differ.
      edges.push({
        from: id,
        to: visit(operand),
        label: label === "→" && !unfolds ? ["if", "then"][position] : undefined,
      });
    });
    return id;
  };
  circuit.roots.forEach(visit);
  return renderGraph({
    description,
    direction: "TB",
    hasArrows: false,
    keepsOrder: unfolds,
    vertices: [...vertices.values()],
    edges,
  });
}
