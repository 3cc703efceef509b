/** What the view says of each form. */

interface Wording {
  title: string;
  introduction: string;
}

export const FORMS: Record<string, Wording | undefined> = {
  basic: {
    title: "And, or, not",
    introduction:
      "The other operators are only short for these three. Spelling out ↔ or ⊕ writes both sides twice.",
  },
  nnf: {
    title: "Negation normal form",
    introduction: "De Morgan’s laws push each ¬ down until it stands on a variable.",
  },
  cnf: {
    title: "CNF by distribution",
    introduction:
      "A conjunction of clauses is what solvers take. Multiplying out gets there, but can grow exponentially.",
  },
  dnf: {
    title: "DNF by distribution",
    introduction:
      "In a disjunction of terms, a model can be read off any term. The price is that it can grow exponentially.",
  },
  "minimal-dnf": {
    title: "Shortest DNF",
    introduction:
      "A prime implicant is a term that implies the formula and has no literal to spare. The shortest DNF is the fewest of them that cover every model.",
  },
  "minimal-cnf": {
    title: "Shortest CNF",
    introduction:
      "A prime implicate is a clause that the formula implies and that has no literal to spare. The shortest CNF is the fewest of them that rule out all but the models.",
  },
  bdd: {
    title: "Decision diagram",
    introduction:
      "Test the variables in one order, merge equal cases and skip tests that do not matter. Equivalent formulas get the same diagram, but its size depends on the order.",
  },
  switching: {
    title: "Switching variables",
    introduction:
      "Instead of multiplying out an ∨, a new variable chooses the side that must hold. That grows at most quadratically.",
  },
  tseitin: {
    title: "Tseitin",
    introduction:
      "Each subformula gets a new variable, and a few clauses that define it. That grows only linearly.",
  },
  "plaisted-greenbaum": {
    title: "Plaisted-Greenbaum",
    introduction:
      "Like Tseitin’s, but a new variable is defined only in the direction in which the formula uses it.",
  },
  "3cnf": {
    title: "3-CNF",
    introduction:
      "After Tseitin’s transformation, each long clause is cut into a chain of short ones. So 3-SAT is as hard as SAT.",
  },
  "exact-3cnf": {
    title: "Exact 3-CNF",
    introduction:
      "Long clauses are cut and short ones filled up, until each has three different variables.",
  },
  dual: {
    title: "Dual",
    introduction:
      "Swapping the meanings of true and false turns ∧ into ∨, and satisfiability into validity.",
  },
  counter: {
    title: "Sequential counter",
    introduction:
      "Listing every subset would be hopeless. New variables keep a running count, as a person would.",
  },
  pairwise: {
    title: "Pairwise encoding",
    introduction:
      "“At most one” rules out each pair, and “at most k” each set of k + 1. That needs no helper, but many clauses.",
  },
  sequential: {
    title: "Sequential encoding",
    introduction:
      "Helpers pass a count along the inputs, and it must not overflow. They may count too high where that does no harm.",
  },
  binary: {
    title: "Binary encoding",
    introduction:
      "A true input makes a few bits spell its own number. The bits can spell only one, so “at most k” has k sets of them.",
  },
  totalizer: {
    title: "Totalizer encoding",
    introduction:
      "A tree adds the inputs up, half by half, with a helper for each “at least j”. Every helper’s value follows from the inputs.",
  },
  weights: {
    title: "Hard as weights",
    introduction:
      "A constraint that outweighs all the soft ones together is broken only if there is no other way.",
  },
};
