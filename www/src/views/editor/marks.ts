/** Constraints that an answer points at. They go with the first edit, as the answer does. */

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Place } from "../../engine/common/core.js";

export const setMarks = StateEffect.define<{ places: Place[]; meaning: string; isGood: boolean }>();

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, { docChanged, effects, newDoc }) {
    const effect = effects.find((effect) => effect.is(setMarks));
    if (!effect) return docChanged ? Decoration.none : current;
    const { places, meaning, isGood } = effect.value;
    const mark = Decoration.mark({
      class: isGood ? "marked good" : "marked",
      attributes: { title: meaning },
    });
    const fitting = places.filter(({ from, to }) => from < to && to <= newDoc.length);
    // A loop of a model makes many constraints in one place, and in any order.
    const distinct = new Map(fitting.map(({ from, to }) => [from, mark.range(from, to)]));
    return Decoration.set([...distinct.values()], true);
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});
