/** What there is to see of a parallel search. Literals are as in DIMACS. */

/** A stretch of work on a worker's lane, in milliseconds from the start. */
export interface Span {
  activity: string;
  from: number;
  to?: number;
  /** The worker died, and the job was handed out again. */
  isLost?: boolean;
}

export interface NodeSight {
  path: number[];
  choice: number[];
  variables: number;
  clauses: number;
  sample: number[][];
  partition?: [number, number, number] | undefined;
  children: number;
  models?: string | undefined;
  worker: number;
  has_model: boolean;
  is_settled: boolean;
}

export interface JoinSight {
  boards: { id: number; variables: number[]; blocked: number }[];
  board_count: number;
  sizes: number[];
  is_retired: boolean;
}

export interface Picture {
  nodes: NodeSight[];
  join?: JoinSight | undefined;
  map: number[];
  cell_size: number;
}

export interface Sight extends Picture {
  lanes: Span[][];
  now: number;
}

/** The split of a formula, for other programs. */
export interface Cubes {
  dimacs: string;
  names: string[];
  projection?: number[] | undefined;
  cubes: number[][];
}

/** Truth tables over `names`, the first of which changes slowest. */
export interface Calculation {
  names: string[];
  f: boolean[];
  base: [g: boolean[], least: boolean[], greatest: boolean[]][];
  expansion?: boolean[] | undefined;
}
