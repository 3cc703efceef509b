/** The syntax at a glance. It opens beside the editor, so that one can type while reading. */

import { type TemplateResult, css, html } from "lit";

const OPERATORS = [
  ["not", String.raw`!a ~a -a ¬a a' not \neg \overline{a}`],
  ["and", String.raw`& && ∧ /\ * · • ^ and \land`],
  ["xor", String.raw`xor ⊕ != \oplus`],
  ["or", String.raw`| || ∨ \/ + v or \lor`],
  ["implies", String.raw`-> => → ⇒ ⊃ >> implies \to <-`],
  ["iff", String.raw`<-> <=> ↔ ⇔ ≡ iff`],
  ["equals", "= =="],
  ["constants", "true false 1 0 ⊤ ⊥"],
] as const;

const FORMS = [
  ["rain x1 x₁ x_{12} p[2,3] P(a)", "Names, in any script. Capitals matter."],
  [
    "a; b",
    "Each line, or each part between semicolons, must hold. A line goes on after an operator or an open bracket.",
  ],
  [
    "p -> q, p ⊢ q",
    "An argument: does the conclusion follow? Also |- ⊨ |= ∴ therefore, or a line of dashes.",
  ],
  ["if a then b else c", "The else may be left out. Also c ? a : b."],
  ["a nand b", "Also written ↑ or ⊼. Likewise nor (↓ ⊽) and xnor (⊙)."],
  ["(a+b)(c+d)", "Brackets side by side mean “and”."],
  ["atleast(2, a, b, c)", "Counts true formulas. Also atmost and exactly."],
  ["let g = a & b", "Names a subformula."],
  ["% comment", "Also // and # with a space."],
  ["forall x. exists y. x xor y", "Quantifiers. At the top, they cover every line."],
  ["soft 5: a -> c", "A soft constraint, and the cost of breaking it."],
  ["weight rain = 0.3", "The chance that a variable is true. The answer is the formula’s chance."],
] as const;

const MODEL_FORMS = [
  ["param N = 1..n", "Data: a number, a range, {red, green}, {(a, b)}, [4, 7] or rows of text."],
  [
    "var q[N, N]",
    "Unknowns that are true or false. With “in 0..9”, they take one of those values.",
  ],
  ["for i, j in N where i < j: …", "One constraint for each choice."],
  ["sum(w[i] * p[i] for i in N)", "Also all, any, count, min, max, distinct and exactly(k, …)."],
  ["x + 1 <= y div 2", "Arithmetic and comparisons. Also * mod abs(e) and e in S."],
  ["maximize e", "Or minimize."],
  ["show grid x boxes 3", "Draws an array. Also show graph E, colour."],
] as const;

function renderForm([form, meaning]: readonly [string, string]): TemplateResult {
  return html`<tr>
    <th scope="row"><code>${form}</code></th>
    <td>${meaning}</td>
  </tr>`;
}

export function renderHelp(): TemplateResult {
  const spellings = (list: string): TemplateResult[] =>
    list.split(" ").map((spelling) => html`<code>${spelling}</code> `);
  return html`
    <aside
      id="help"
      class="panel"
      popover="manual"
      aria-label="Syntax"
      tabindex="-1"
      @keydown=${closeOnEscape}
    >
      <div class="row">
        <h2>Syntax</h2>
        <button class="push" popovertarget="help" popovertargetaction="hide" autofocus>
          Close
        </button>
      </div>
      <h3 class="caption">Operators, tightest first</h3>
      <table>
        ${OPERATORS.map(
          ([name, list]) =>
            html`<tr>
              <th scope="row">${name}</th>
              <td class="spellings">${spellings(list)}</td>
            </tr>`,
        )}
      </table>
      <p class="muted">
        Implication groups to the right. “Read as”, under the editor, shows every bracket.
      </p>
      <h3 class="caption">Lines</h3>
      <table>
        ${FORMS.map(renderForm)}
      </table>
      <h3 class="caption">Models</h3>
      <p>A text with a <code>param</code> or <code>var</code> line is a model: see Examples.</p>
      <table>
        ${MODEL_FORMS.map(renderForm)}
      </table>
      <h3 class="caption">Pasting</h3>
      <p>
        Paste LaTeX, numbered lines, <code>And(a, b)</code>, clause sets such as
        <code>{a, ¬b}</code>, <code>[[1, -2], [2]]</code> or <code>f(x,y) = Σm(1,2)</code> as they
        are. If a text could mean two things, as <code>AB + C</code> can, the other reading is
        offered beside the verdict. Tab completes a name or a keyword.
      </p>
      <h3 class="caption">Files</h3>
      <p>
        Open, drop or paste DIMACS CNF, WCNF, QDIMACS, QCIR, OPB or iCNF of up to 64 MB. Files may
        be packed with gzip, xz, lzma, bzip2 or zip. Nothing leaves your computer.
      </p>
    </aside>
  `;
}

function closeOnEscape(event: KeyboardEvent): void {
  if (event.key === "Escape") (event.currentTarget as HTMLElement).hidePopover();
}

export const helpStyles = css`
  #help {
    width: min(36rem, 100vw - 1.5rem);
    font-size: 0.9375rem;
  }
  #help h3 {
    margin: 1.25rem 0 0.25rem;
  }
  #help table {
    width: 100%;
    margin-bottom: 0.5rem;
    border-collapse: collapse;
  }
  #help :is(th, td) {
    padding: 0.375rem 0.75rem 0.375rem 0;
    border-top: 1px solid var(--line);
    text-align: left;
    vertical-align: baseline;
  }
  #help th {
    min-width: min(13rem, 35vw);
  }
  #help th:has(+ .spellings) {
    min-width: 0;
  }
  #help th code {
    color: var(--accent);
    font-weight: 400;
  }
  .spellings code {
    padding: 0.125rem 0.375rem;
    border-radius: 0.25rem;
    background: var(--accent-wash);
    white-space: nowrap;
  }
`;
