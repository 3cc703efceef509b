/** A DRAT proof: to download, and to run through the checker. */

import { type TemplateResult, html, nothing } from "lit";
import type { Evidence } from "../../engine/api/evidence.js";
import { Action } from "../shared/action.js";
import { download } from "../shared/download.js";
import { counted, sentence } from "../shared/words.js";
import { Detail, detailStyles } from "./detail.js";

interface Remark {
  text: string;
  isProblem?: boolean;
}

const STOPPED: Remark = { text: "That ended before it was done." };

class Proof extends Detail {
  static override styles = detailStyles;

  readonly #action = new Action<Remark>(this);
  #proof: Blob | undefined;
  #doing = "";

  #do(work: (evidence: Evidence, signal: AbortSignal) => Promise<Remark>): void {
    this.#doing = "Working…";
    void this.#action.start(async (signal) => work(await this.evidence(), signal));
  }

  #say(doing: string): void {
    this.#doing = doing;
    this.requestUpdate();
  }

  /** Most answers need no proof, so the first run does not write one. */
  async #written(evidence: Evidence, signal: AbortSignal): Promise<Blob | undefined> {
    if (this.#proof) return this.#proof;
    const pieces: Blob[] = [];
    const onProof = (piece: BlobPart): void => void pieces.push(new Blob([piece]));
    this.#say("Writing the proof…");
    const isProved = await evidence.prove({
      signal,
      onProof,
      seed: Number(this.context.settings.seed ?? 0),
    });
    return isProved && !signal.aborted ? (this.#proof = new Blob(pieces)) : undefined;
  }

  async #check(evidence: Evidence, signal: AbortSignal, proof: Blob | undefined): Promise<Remark> {
    if (!proof) return STOPPED;
    const { status, flaw, stats } = await evidence.check(
      new Uint8Array(await proof.arrayBuffer()),
      {
        signal,
        onUpdate: ({ share = 0 }) => this.#say(`Checking… ${Math.floor(share * 100)}%`),
      },
    );
    if (flaw) return { text: `Rejected. ${sentence(flaw)}`, isProblem: true };
    if (status === "unknown") return STOPPED;
    const steps = stats.lemmas
      ? `after ${counted(stats.lemmas, "step")}, each of which follows,`
      : "with no step at all,";
    return { text: `Verified: ${steps} unit propagation reaches a contradiction.` };
  }

  readonly #checkOwn = (): void =>
    this.#do(async (evidence, signal) =>
      this.#check(evidence, signal, await this.#written(evidence, signal)),
    );

  readonly #checkFile = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const file = input.files?.[0];
    input.value = "";
    if (file) this.#do((evidence, signal) => this.#check(evidence, signal, file));
  };

  readonly #saveProof = (): void =>
    this.#do(async (evidence, signal) => {
      const proof = await this.#written(evidence, signal);
      if (!proof) return STOPPED;
      download("proof.drat", proof);
      return { text: evidence.refutesInput ? "" : "Another checker will also need the clauses." };
    });

  readonly #saveClauses = (): void =>
    this.#do(async (evidence) => {
      download("clauses.cnf", new Blob([await evidence.refutedClauses()]));
      return { text: "" };
    });

  override render(): TemplateResult {
    const { isBusy, value, problem } = this.#action;
    const remark = problem ? { text: problem, isProblem: true } : value;
    const browse = (): void => this.renderRoot.querySelector("input")?.click();
    return html`
      <h2 class="caption">Proof</h2>
      <p>
        You need not trust the solver. It can write its reasoning down as a DRAT proof, for a
        checker that shares no code with it.
        ${this.result.certificate ? "That proof is found by clause learning alone, which here may take very long." : nothing}
      </p>
      <div class="row">
        <button @click=${this.#checkOwn}>Check the proof</button>
        <button class="link" @click=${this.#saveProof}>Download it</button>
        <button class="link" @click=${this.#saveClauses}>Download its clauses</button>
        <button class="link" @click=${browse}>Check a proof file</button>
        <input type="file" hidden aria-label="Proof file" @change=${this.#checkFile} />
      </div>
      <div class="row">
        <p aria-live="polite" class=${remark?.isProblem && !isBusy ? "problem" : ""}>
          ${isBusy ? this.#doing : remark?.text}
        </p>
        ${isBusy ? html`<button class="link" @click=${() => this.#action.abort()}>Cancel</button>` : nothing}
      </div>
    `;
  }
}

customElements.define("satlab-proof", Proof);
