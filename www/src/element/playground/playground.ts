/** The whole playground as one element. It leaves the address and storage to its host. */

import { LitElement, type TemplateResult, html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Engine } from "../../engine/api/engine.js";
import type { Suggestion, Summary } from "../../engine/common/core.js";
import { openFile } from "../../engine/api/files.js";
import { messageOf } from "../../engine/common/errors.js";
import type { Link, LinkSettings } from "../../engine/links/link.js";
import { Editor } from "../../views/editor/editor.js";
import { FORMULA, tokensOf } from "../../views/editor/highlight.js";
import { hasEditor } from "../../views/exercise/kinds.js";
import { VIEWS } from "../../views/index.js";
import { Action } from "../../views/shared/action.js";
import { copy } from "../../views/shared/clipboard.js";
import { basics, palette } from "../../views/shared/styles.js";
import type { RunState, ViewContext } from "../../views/shared/view.js";
import { renderControls } from "./controls.js";
import { type Doubts, doubtStyles, doubtsOf, renderDoubts } from "./doubts.js";
import { type Embedded, embeddedStyles, renderFooter } from "./embedded.js";
import { FIRST_EXAMPLE } from "./examples/first.js";
import { acceptFiles } from "./file-drop.js";
import { type HeaderActions, type SharedLink, headerStyles, renderHeader } from "./header.js";
import { helpStyles } from "./help.js";
import { layoutStyles } from "./layout.js";
import { type Recipe, menuStyles } from "./menus.js";
import { readingStyles, remarksOf, renderReading, renderSteppers } from "./reading.js";
import { saveFile } from "./save-file.js";
import { type Question, Session } from "./session.js";
import { renderSymbols, symbolStyles } from "./symbols.js";
import { chosenView, renderExercise, renderViews, tabStyles } from "./tabs.js";
import { renderVerdict, verdictStyles } from "./verdict.js";

/** How long a link or a restored draft may run before the user has asked for anything. */
const UNASKED_SECONDS = 3;
/** Longer texts are answered when the typing pauses, not at each key. */
const SMALL_TEXT_LENGTH = 20_000;
const TYPING_PAUSE_MS = 600;
/** The settings that the answer depends on. */
const QUESTION_KEYS = [
  "task",
  "method",
  "format",
  "seed",
  "early",
  "workers",
  "split",
  "leaf",
  "learning",
  "dontcares",
  "set",
  "order",
] as const;

export interface PlaygroundHost {
  engine: Engine;
  /** The user has changed the text, or only the settings. */
  onChange: (what: "text" | "settings") => void;
  /** The address that opens the current state. */
  share: () => Promise<string>;
  /** A run has ended or failed. */
  onEnd?: (run: RunState) => void;
  embedPanel?: () => Promise<HTMLElement>;
}

export interface Message {
  text: string;
  isProblem?: boolean;
  action?: { title: string; run: () => void };
}

export class Playground extends LitElement {
  static override styles = [
    palette,
    basics,
    layoutStyles,
    headerStyles,
    helpStyles,
    menuStyles,
    readingStyles,
    symbolStyles,
    verdictStyles,
    doubtStyles,
    tabStyles,
    embeddedStyles,
  ];

  readonly #host: PlaygroundHost;
  readonly #session: Session;
  readonly #editor: Editor;
  readonly #copying = new Action<Summary | undefined>(this);
  #settings: LinkSettings = {};
  /** As it was last read: an error does not tell the format. */
  #format = "formula";
  #message: Message | undefined;
  #shared: SharedLink | undefined;
  #isDropTarget = false;
  /** On a phone, the editor of what was opened leaves the room to its picture, until it is touched. */
  #isFolded = false;
  #embedded: Embedded | undefined;
  /** Its run was dropped when it left the page. */
  #isInterrupted = false;
  /** Whether the text is the user's own work, which exists nowhere else. */
  #isOwn = false;
  /** The user's own text that an example or a file last replaced. */
  #setAside: Link | undefined;
  /** Aborted by whatever comes next, so that a slow file cannot overwrite it. */
  #opening = new AbortController();

  constructor(host: PlaygroundHost) {
    super();
    this.#host = host;
    this.#session = new Session(host.engine, () => this.#showRun());
    this.#editor = new Editor({
      label: "Formula",
      placeholder: "A formula, such as (a | b) & !a",
      tokens: FORMULA,
      completes: () => tokensOf(this.#format),
      onEdit: ({ replacesAll }) => this.#onEdit(replacesAll),
    });
    const onHover = (isOver: boolean): void => {
      this.#isDropTarget = isOver;
      this.requestUpdate();
    };
    acceptFiles(this, onHover, this.#actions.openFiles, () => !this.#embedded?.isReadOnly);
  }

  /** Makes it a figure in someone else's page, with no top bar. */
  embed(embedded: Embedded): void {
    this.#embedded = embedded;
    this.style.colorScheme =
      embedded.theme === "light" || embedded.theme === "dark" ? embedded.theme : "";
    this.#editor.setReadOnly(embedded.isReadOnly);
    this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.#isInterrupted) this.#ask({ timeout: UNASKED_SECONDS });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#isInterrupted = this.#session.run.phase === "working";
    if (this.#isInterrupted) this.#session.forget();
  }

  get textLength(): number {
    return this.#editor.length;
  }

  /** The text and the settings, as they would go into a link. */
  async state(): Promise<Link> {
    return { settings: this.#settings, text: await this.#editor.text() };
  }

  /** Shows a state that the user did not ask to solve, such as a link or a draft. */
  async restore(
    state: Link,
    { isOwn, message }: { isOwn: boolean; message?: Message | undefined },
  ): Promise<void> {
    await this.#open(state, { isOwn, timeout: UNASKED_SECONDS });
    this.say(message);
    const { view } = state.settings;
    if (view !== undefined && !VIEWS.some(({ name }) => name === view)) {
      this.say({
        text: `This version of satlab has no view “${view.slice(0, 40)}”.`,
        isProblem: true,
      });
    }
  }

  say(message: Message | undefined): void {
    this.#message = message;
    this.requestUpdate();
  }

  async #open(
    { text, settings }: Link,
    { isOwn, timeout }: { isOwn: boolean; timeout?: number },
  ): Promise<void> {
    this.#opening.abort();
    const { signal } = (this.#opening = new AbortController());
    const stopper = this.#session.forget();
    this.say(undefined);
    await this.#editor.setText(text, signal);
    if (signal.aborted) return;
    this.#settings = settings;
    this.#isOwn = isOwn;
    const isForEditing = isOwn || (text === FIRST_EXAMPLE && Object.keys(settings).length === 0);
    this.#isFolded =
      !this.#embedded && (!isForEditing || chosenView(settings, undefined) !== VIEWS[0]);
    const wasStopped = stopper.signal.aborted;
    this.#ask({ timeout });
    if (wasStopped) this.#session.stop();
  }

  /** Opens what the user chose, and offers the way back if it replaces their own work. */
  async #replace(state: Link, title: string, isOwn = false): Promise<void> {
    if (this.#isOwn) this.#setAside = await this.state();
    const previous = isOwn ? undefined : this.#setAside;
    await this.#open(state, { isOwn });
    this.#host.onChange("text");
    if (!previous?.text.trim()) return;
    const run = (): void => void this.#replace(previous, "your text", true);
    this.say({ text: `Opened ${title}.`, action: { title: "Bring back my text", run } });
  }

  async #openFiles([file, ...others]: File[]): Promise<void> {
    if (!file) return;
    try {
      if (others.length > 0) throw new Error("satlab takes one file at a time");
      const { text, fileName } = await openFile(this.#host.engine, file, file.name);
      await this.#openText(text, fileName, file.name);
    } catch (error) {
      this.say({ text: `Cannot open ${file.name}: ${messageOf(error)}.`, isProblem: true });
    }
  }

  async #generate(make: Recipe): Promise<void> {
    try {
      const { text, title, settings } = await make(this.#host.engine);
      if (settings) this.#actions.openExample({ text, title, settings });
      else await this.#openText(text, undefined, title);
    } catch (error) {
      this.say({ text: `Cannot generate that: ${messageOf(error)}.`, isProblem: true });
    }
  }

  /** Replaces the text, and keeps the task, the method and the view. */
  #openText(text: string, name: string | undefined, title: string): Promise<void> {
    const settings = {
      ...this.#settings,
      ...this.#viewpointReset(),
      // An exercise would hide the text that is opened.
      ...(!hasEditor(this.#settings.exercise) && { exercise: undefined, target: undefined }),
      format: undefined,
      set: undefined,
      name,
    };
    return this.#replace({ text, settings }, title);
  }

  async #share(): Promise<void> {
    try {
      const url = await this.#host.share();
      this.#shared = { url, isCopied: await copy(url) };
      this.requestUpdate();
      this.renderRoot.querySelector<HTMLElement>("#shared")?.showPopover();
    } catch (error) {
      this.say({ text: `Cannot make a link: ${messageOf(error)}.`, isProblem: true });
    }
  }

  readonly #actions: HeaderActions = {
    openExample: ({ title, text, settings }) =>
      void this.#replace({ text, settings: { ...this.#ownMachine(), ...settings } }, `“${title}”`),
    openFiles: (files) => void this.#openFiles(files),
    share: () => void this.#share(),
    saveFile: () => void this.state().then((state) => saveFile(state, this.#format)),
    embed: async () => (await this.#host.embedPanel?.()) ?? document.createElement("p"),
    generate: (recipe) => void this.#generate(recipe),
  };

  readonly #saveInstead = (): void => {
    this.#actions.saveFile();
    this.say({
      text: "This is too long for a link, so it comes as a file, which satlab can open.",
    });
  };

  #onEdit(replacesAll: boolean): void {
    this.#opening.abort();
    this.#isOwn = true;
    this.#settings = {
      ...this.#settings,
      ...this.#viewpointReset(),
      ...(replacesAll && { name: undefined, set: undefined }),
    };
    this.#ask({ delayMs: this.#editor.length > SMALL_TEXT_LENGTH ? TYPING_PAUSE_MS : 0 });
    this.#host.onChange("text");
  }

  readonly #change = (changes: LinkSettings): void => {
    const before = this.#settings;
    this.#settings = {
      ...before,
      ...(("task" in changes || "set" in changes) && this.#viewpointReset()),
      ...changes,
    };
    const needsPicture =
      "view" in changes && this.#watches && !this.#session.picture && !this.#session.race;
    if (needsPicture || QUESTION_KEYS.some((key) => before[key] !== this.#settings[key]))
      this.#ask();
    else this.requestUpdate();
    this.#host.onChange("settings");
  };

  /** A place in one formula's run means nothing in the next formula's. */
  #viewpointReset(): LinkSettings {
    const isOfFormula = this.#settings.source !== "machine";
    const places = [
      "operation",
      "row",
      "clause",
      "moves",
      "stage",
      "at",
      "choices",
      "dpllat",
      "dpllchoices",
    ];
    return {
      ...Object.fromEntries(places.map((key) => [key, undefined])),
      ...(isOfFormula && { window: undefined, step: undefined, stop: undefined, path: undefined }),
    };
  }

  /** An example replaces the formula; a machine that the user wrote stays within reach. */
  #ownMachine(): LinkSettings {
    const { machine } = this.#settings;
    return machine === undefined ? {} : { machine, source: "formula" };
  }

  get #watches(): boolean {
    return chosenView(this.#settings, this.#embedded?.tabs).watches === true;
  }

  #ask(timing: Pick<Question, "delayMs" | "timeout"> = {}): void {
    this.#isInterrupted = !this.isConnected;
    if (this.#isInterrupted) return;
    void this.#session.ask({
      text: () => this.#editor.text(),
      settings: this.#settings,
      watches: this.#watches,
      ...timing,
    });
  }

  #showRun(): void {
    const { summary, run } = this.#session;
    const { errors, notices } = remarksOf(summary, run);
    this.#editor.underline(errors, notices);
    if (summary) this.#editor.highlight(tokensOf(summary.format));
    this.#format = summary?.format ?? (run.phase === "blank" ? "formula" : this.#format);
    if (run.phase !== "working" && this.#settings.exercise === undefined) this.#host.onEnd?.(run);
    this.requestUpdate();
  }

  get #doubts(): Doubts | undefined {
    return doubtsOf(this.#session.summary, this.#session.run);
  }

  /** The page redraws a moment after a key, so its button may be for a text that is gone. */
  readonly #take = (suggestion: Suggestion): void => {
    if (suggestion.text !== undefined && this.#doubts?.suggestions.includes(suggestion))
      void this.#editor.rewrite(suggestion.text);
  };

  readonly #unfold = (): void => {
    this.#isFolded = false;
    this.requestUpdate();
  };

  override firstUpdated(): void {
    const parent = this.renderRoot.querySelector<HTMLElement>(".editor");
    if (parent) this.#editor.mount(parent);
  }

  override render(): TemplateResult {
    const { summary, picture, race, run } = this.#session;
    const context: ViewContext = {
      settings: this.#settings,
      summary,
      picture,
      race,
      run,
      change: this.#change,
      engine: this.#host.engine,
      text: () => this.#editor.text(),
      open: this.#actions.openExample,
      mark: (...marking) => this.#editor.mark(...marking),
      reveal: (place) => this.#editor.reveal(place),
    };
    const embedded = this.#embedded;
    const { exercise } = this.#settings;
    const isWide =
      exercise === undefined && chosenView(this.#settings, embedded?.tabs) !== VIEWS[0];
    const showsEditor = hasEditor(exercise);
    const stop = (): void => this.#session.stop();
    const isEditable = showsEditor && !embedded?.isReadOnly;
    const hasSteppers =
      exercise === undefined && (this.#format === "model" || (!summary && this.#settings.set));
    const { errors, notices } = remarksOf(summary, run);
    const isFolded = this.#isFolded && errors.length + notices.length === 0;
    const doubts = renderDoubts(this.#doubts, isEditable ? this.#take : undefined);
    const solver = (): TemplateResult => html`
      ${renderControls(context, stop, () => this.#settings.method)}
      ${renderVerdict(run, () => this.#ask(), isWide || embedded !== undefined, this.#doubts && summary?.echo)}
      ${doubts} ${renderViews(context, embedded?.tabs)}
    `;
    return html`
      <div class="frame ${embedded ? "embedded" : ""} ${exercise === undefined ? "" : "exercise"}">
        ${embedded ? nothing : renderHeader(this.#actions, this.#shared)}
        ${this.#message ? this.#renderMessage(this.#message) : nothing}
        <div
          class="main ${isWide ? "wide" : ""} ${showsEditor ? "" : "alone"}"
          role=${embedded ? nothing : "main"}
        >
          <div class="card ${isFolded ? "folded" : ""}" ?hidden=${!showsEditor}>
            <div class="editor" @focusin=${this.#unfold}></div>
            ${isEditable && this.#format === "formula" ? renderSymbols((text) => this.#editor.type(text)) : nothing}
            ${hasSteppers ? keyed(this.#opening, renderSteppers(context)) : nothing}
            ${renderReading(context, this.#copying)}
          </div>
          <div class="card results">
            ${exercise === undefined ? solver() : html`${showsEditor ? doubts : nothing}${renderExercise(context)}`}
          </div>
          <div class="drop" ?hidden=${!this.#isDropTarget}>Drop a file to solve it</div>
        </div>
        ${embedded ? renderFooter(embedded, this.#isOwn, this.#host.share, this.#saveInstead) : nothing}
      </div>
    `;
  }

  #renderMessage({ text, isProblem, action }: Message): TemplateResult {
    return html`
      <div class="message row ${isProblem ? "problem" : ""}" role="alert">
        <p>${text}</p>
        ${action ? html`<button class="link" @click=${action.run}>${action.title}</button>` : nothing}
        <button class="quiet push" @click=${() => this.say(undefined)}>Dismiss</button>
      </div>
    `;
  }
}

customElements.define("satlab-playground", Playground);
