/** The kinds of exercise. */

export interface Kind {
  title: string;
  /** What the student is asked, unless the author words it. */
  question: string;
  /** The normal form that the answer must have. */
  form?: string;
  /** If the answer is an assignment: the value that it must give the target. */
  goal?: boolean;
  /** Whether the values are a counterexample, and their absence says that an argument is valid. */
  isArgument?: true;
  /** Whether the target is a model, of which only the declarations are shown. */
  isModel?: true;
}

export const EXERCISES: Record<string, Kind | undefined> = {
  equivalent: {
    title: "An equivalent formula",
    question: "Write a formula that is equivalent to this one.",
  },
  nnf: {
    title: "Put it in NNF",
    question: "Put this formula in negation normal form.",
    form: "nnf",
  },
  cnf: {
    title: "Put it in CNF",
    question: "Put this formula in conjunctive normal form.",
    form: "cnf",
  },
  dnf: {
    title: "Put it in DNF",
    question: "Put this formula in disjunctive normal form.",
    form: "dnf",
  },
  model: {
    title: "Find a model",
    question: "Find values that make this formula true.",
    goal: true,
  },
  counterexample: {
    title: "Find a counterexample",
    question: "Find values that make this formula false.",
    goal: false,
  },
  argument: {
    title: "Is the argument valid?",
    question: "Does the conclusion follow from the premises? If not, give a counterexample.",
    goal: false,
    isArgument: true,
  },
  resolution: {
    title: "Refute it by resolution",
    question: "Resolve two clauses at a time, until you reach the empty clause.",
  },
  encode: {
    title: "Encode it as a model",
    question: "Write constraints over these declarations that have just the intended solutions.",
    isModel: true,
  },
};

export function kindOf(name: string | undefined): Kind | undefined {
  return name !== undefined && Object.hasOwn(EXERCISES, name) ? EXERCISES[name] : undefined;
}

/** Whether the answer is written, and not clicked together. */
export function hasEditor(name: string | undefined): boolean {
  return name !== "resolution" && kindOf(name)?.goal === undefined;
}
