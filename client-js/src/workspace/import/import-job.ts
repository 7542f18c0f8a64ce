import { type ImportedGrid, type Problem, problemOf, Store, type WeftClient } from "../../client";
import { freeName, nameFromFile } from "./names";
import { upload } from "./upload";

export type ImportStep =
  | { readonly step: "naming"; readonly taken: string; readonly suggestion: string }
  | { readonly step: "sending"; readonly sentBytes: number }
  | { readonly step: "failed"; readonly name: string; readonly problem: Problem }
  | { readonly step: "done"; readonly grid: ImportedGrid };

/** One file on its way to being a grid. */
export class ImportJob {
  readonly file: File;
  readonly state = new Store<ImportStep>({ step: "sending", sentBytes: 0 });
  readonly #client: WeftClient;
  readonly #cancelled = new AbortController();

  constructor(client: WeftClient, file: File) {
    this.#client = client;
    this.file = file;
  }

  async start(name = nameFromFile(this.file.name)): Promise<void> {
    // Asking first saves sending a gigabyte only to hear that the name is taken.
    if (freeName(name, this.#takenNames()) !== name) {
      this.#askForAnother(name);
      return;
    }
    const onProgress = (sentBytes: number) => this.state.set({ step: "sending", sentBytes });
    onProgress(0);
    try {
      const { signal } = this.#cancelled;
      const grid = await upload(this.#client, { file: this.file, name, signal, onProgress });
      this.state.set({ step: "done", grid });
    } catch (error) {
      const problem = problemOf(error);
      if (problem.code === "conflict") {
        this.#askForAnother(name);
      } else {
        this.state.set({ step: "failed", name, problem });
      }
    }
  }

  cancel(): void {
    this.#cancelled.abort();
  }

  #askForAnother(taken: string): void {
    const suggestion = freeName(taken, [taken, ...this.#takenNames()]);
    this.state.set({ step: "naming", taken, suggestion });
  }

  #takenNames(): string[] {
    return this.#client.catalogue.get().grids?.map((grid) => grid.name) ?? [];
  }
}
