/** CodeMirror, behind the few things that the playground needs from it. */

import { history, historyKeymap, isolateHistory, standardKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, diagnosticCount, setDiagnostics } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  type Text,
  Transaction,
} from "@codemirror/state";
import {
  EditorView,
  type ViewUpdate,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { Notice, Place } from "../../engine/common/core.js";
import { type Tokens, highlighter } from "./highlight.js";
import { SLICE_LENGTH, toDocument, toText } from "./large-text.js";
import { marks, setMarks } from "./marks.js";
import { theme } from "./theme.js";

export interface EditorOptions {
  /** The textbox's accessible name. */
  label: string;
  placeholder: string;
  tokens: Tokens;
  /** The language whose names and keywords to complete just now. */
  completes?: () => Tokens;
  /** Called for what the user does, not for `setText`. */
  onEdit: (edit: { replacesAll: boolean }) => void;
}

export class Editor {
  readonly #view: EditorView;
  readonly #access = new Compartment();
  readonly #highlighting = new Compartment();
  #tokens: Tokens;
  #converted: { document: Text; text: Promise<string> } | undefined;

  constructor(options: EditorOptions) {
    this.#tokens = options.tokens;
    const onUpdate = ({ docChanged, transactions, changes, startState }: ViewUpdate): void => {
      if (!docChanged || transactions.some((change) => change.isUserEvent("open"))) return;
      let replacesAll = false;
      changes.iterChangedRanges(
        (from, to) => (replacesAll ||= to - from === startState.doc.length),
      );
      const isRewrite = transactions.some((change) => change.isUserEvent("input.rewrite"));
      options.onEdit({ replacesAll: !isRewrite && replacesAll });
    };
    this.#view = new EditorView({
      // Until it is mounted. The document would get its styles, and that may be someone else's.
      root: document.createElement("div").attachShadow({ mode: "open" }),
      extensions: [
        this.#access.of([]),
        lineNumbers(),
        history(),
        keymap.of([...standardKeymap, ...historyKeymap]),
        bracketMatching(),
        highlightSpecialChars(),
        placeholder(options.placeholder),
        theme,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": options.label, tabindex: "0" }),
        EditorView.updateListener.of(onUpdate),
        this.#highlighting.of(highlighter(options.tokens)),
        largePastes(),
        marks,
        options.completes ? completionOnTyping(options.completes) : [],
      ],
    });
  }

  get length(): number {
    return this.#view.state.doc.length;
  }

  mount(parent: HTMLElement): void {
    parent.append(this.#view.dom);
    this.#view.setRoot(parent.getRootNode() as ShadowRoot);
  }

  /** The text as it is now. Every line ends with LF, so offsets into it are the editor's too. */
  text(): Promise<string> {
    const document = this.#view.state.doc;
    if (this.#converted?.document !== document)
      this.#converted = { document, text: toText(document) };
    return this.#converted.text;
  }

  /** Replaces everything, as one step of the undo history. Does nothing if `signal` has aborted. */
  async setText(text: string, signal?: AbortSignal): Promise<void> {
    const insert = await toDocument(text);
    if (signal?.aborted) return;
    this.#view.dispatch({
      changes: { from: 0, to: this.length, insert },
      selection: { anchor: 0 },
      scrollIntoView: this.length > 0,
      userEvent: "open",
      annotations: [isolateHistory.of("full"), Transaction.addToHistory.of(this.length > 0)],
    });
  }

  /** Changes the text as the user would, in one step that Undo takes back. */
  async rewrite(text: string): Promise<void> {
    const [before, insert] = [this.#view.state.doc, await toDocument(text)];
    if (before !== this.#view.state.doc) return;
    this.#view.dispatch({
      changes: { from: 0, to: this.length, insert },
      selection: { anchor: Math.min(this.#view.state.selection.main.head, insert.length) },
      userEvent: "input.rewrite",
      annotations: isolateHistory.of("full"),
    });
    this.#view.focus();
  }

  /** Types `text` at the cursor. */
  type(text: string): void {
    const { state } = this.#view;
    const { from } = state.selection.main;
    const hasSpace = /^\s?$/.test(state.sliceDoc(Math.max(0, from - 1), from));
    this.#view.dispatch(state.replaceSelection(hasSpace ? text.trimStart() : text), {
      userEvent: "input.type",
      scrollIntoView: true,
    });
    this.#view.focus();
  }

  setReadOnly(isReadOnly: boolean): void {
    this.#view.dispatch({ effects: this.#access.reconfigure(EditorState.readOnly.of(isReadOnly)) });
  }

  highlight(tokens: Tokens): void {
    if (tokens === this.#tokens) return;
    this.#tokens = tokens;
    this.#view.dispatch({ effects: this.#highlighting.reconfigure(highlighter(tokens)) });
  }

  underline(errors: Notice[], notices: Notice[]): void {
    if (errors.length + notices.length + diagnosticCount(this.#view.state) === 0) return;
    const diagnose = (remarks: Notice[], severity: Diagnostic["severity"]): Diagnostic[] =>
      remarks.flatMap(({ message, place }) =>
        place ? [{ ...this.#visible(place), severity, message }] : [],
      );
    this.#view.dispatch(
      setDiagnostics(this.#view.state, [
        ...diagnose(errors, "error"),
        ...diagnose(notices, "info"),
      ]),
    );
  }

  mark(places: Place[], meaning: string, isGood = false): void {
    this.#view.dispatch({ effects: setMarks.of({ places, meaning, isGood }) });
  }

  reveal(place: Place): void {
    const { from, to } = this.#visible(place);
    this.#view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.#view.focus();
  }

  /** An error at the end of a line has nothing of its own to underline; it takes what is before. */
  #visible(place: Place): { from: number; to: number } {
    const line = this.#view.state.doc.lineAt(Math.min(place.from, this.length));
    const [from, to] = [Math.min(place.from, line.to), Math.min(place.to, line.to)];
    if (from < to) return { from, to };
    const before = /.$/u.exec(this.#view.state.sliceDoc(Math.max(line.from, from - 2), from));
    return { from: from - (before?.[0].length ?? 0), to };
  }
}

/** Its code is fetched at the first keystroke, so someone who pastes gets the solver sooner. */
function completionOnTyping(tokensNow: () => Tokens): Extension {
  let isAsked = false;
  const load = (view: EditorView): void => {
    if (isAsked || view.state.readOnly) return;
    isAsked = true;
    import("./completion.js").then(
      ({ completion }) => {
        view.dispatch({ effects: StateEffect.appendConfig.of(completion(tokensNow)) });
        // Catches up with the word that was typed meanwhile.
        if (view.hasFocus) view.dispatch({ userEvent: "input.type" });
      },
      () => (isAsked = false),
    );
  };
  return [
    EditorView.updateListener.of(({ view, transactions }) => {
      if (transactions.some((change) => change.isUserEvent("input.type"))) load(view);
    }),
    EditorView.domEventHandlers({
      keydown({ ctrlKey, key }, view) {
        if (ctrlKey && key === " ") load(view);
      },
    }),
  ];
}

function largePastes(): Extension {
  return EditorView.domEventHandlers({
    paste(event, view) {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (text.length <= SLICE_LENGTH || view.state.readOnly) return false;
      void toDocument(text).then((document) => {
        view.dispatch(view.state.replaceSelection(document), {
          userEvent: "input.paste",
          scrollIntoView: true,
        });
      });
      return true;
    },
  });
}
