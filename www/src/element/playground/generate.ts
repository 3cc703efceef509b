/** The Generate menu: a form for each family. */

import { type TemplateResult, html } from "lit";
import { FAMILIES, type Family, generateFamily } from "../../engine/api/families.js";
import { numbersIn, renderNumber } from "../../views/shared/number-fields.js";
import { renderSelect } from "../../views/shared/select.js";
import type { Recipe } from "./menus.js";

interface Generator {
  name: string;
  title: string;
  summary: string;
  fields: TemplateResult[];
  action?: string;
  make: (form: HTMLFormElement) => Recipe;
}

const seedField = (): TemplateResult => renderNumber("Random seed", "seed", 1, { min: 0 });

const KSAT: Generator = {
  name: "ksat",
  title: "Random k-SAT",
  summary: "For k = 3, about 4.3 clauses a variable is hardest.",
  fields: [
    renderNumber("Literals a clause, k", "k", 3, { min: 1 }),
    renderNumber("Variables", "variables", 20, { min: 1 }),
    renderNumber("Clauses", "clauses", 91, { min: 0 }),
    seedField(),
  ],
  make: (form) => async (engine) => ({
    title: "a random instance",
    text: await engine.ask("ksat", numbersIn(form, ["k", "variables", "clauses", "seed"])),
  }),
};

const REGISTERS: Generator = {
  name: "registers",
  title: "Register allocation",
  summary: "Compiles code with the fewest loads and stores.",
  fields: [
    html`<textarea
      name="code"
      aria-label="Code"
      rows="4"
      spellcheck="false"
      required
      .value=${"x = y * z\nw = x + y\nv = w * (z - x)"}
    ></textarea>`,
    renderNumber("Registers", "registers", 2, { min: 1 }),
  ],
  action: "Compile",
  make: (form) => async (engine) => {
    const request = {
      code: new FormData(form).get("code") as string,
      ...numbersIn(form, ["registers"]),
    };
    return {
      title: "Register allocation",
      text: await engine.ask("registers", request),
      settings: {},
    };
  },
};

function generatorOf([family, { title, summary, numbers, isRandom }]: [string, Family]): Generator {
  const fields = numbers.map(([option, label, suggested]) =>
    renderNumber(label, option, suggested, { min: 0 }),
  );
  return {
    ...{ name: family, title, summary },
    fields: isRandom ? [...fields, seedField()] : fields,
    make: (form) => async (engine) => {
      const given = Object.values(
        numbersIn(
          form,
          numbers.map(([option]) => option),
        ),
      );
      const text = await generateFamily(engine, {
        family,
        numbers: given,
        ...numbersIn(form, ["seed"]),
      });
      return { title: `“${title}”`, text };
    },
  };
}

const GENERATORS = [KSAT, ...Object.entries(FAMILIES).map(generatorOf), REGISTERS];

/** Every form stays in the page, so that none forgets what was typed into it. */
export function renderMenu(pick: (recipe: Recipe) => void, panel: HTMLElement): TemplateResult {
  const forms = (): HTMLFormElement[] => Array.from(panel.querySelectorAll("form"));
  const show = (name: string): void => forms().forEach((form) => (form.hidden = form.id !== name));
  const form = ({ name, title, summary, fields, action, make }: Generator): TemplateResult => {
    const onSubmit = (event: SubmitEvent): void => {
      event.preventDefault();
      pick(make(event.target as HTMLFormElement));
    };
    return html`
      <form id=${name} aria-label=${title} ?hidden=${name !== KSAT.name} @submit=${onSubmit}>
        <p class="muted">${summary}</p>
        ${fields}
        <button class="primary">${action ?? "Make it"}</button>
      </form>
    `;
  };
  const choices = GENERATORS.map(({ name, title }): [string, string] => [name, title]);
  return html`${renderSelect("Family", KSAT.name, choices, show)}${GENERATORS.map(form)}`;
}
