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
  weights: {
    title: "Hard as weights",
    introduction:
      "A constraint that outweighs all the soft ones together is broken only if there is no other way.",
  },
};
