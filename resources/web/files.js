// Copies the user's files into the program's file system, and gives its files out as downloads.

import { say } from "./messages.js";

export class Files {
  #fileSystem;
  #folder = "";
  /** @type {Map<string, string>} The size and time of each file in the folder. */
  #stamps = new Map();

  /** @param {object} fileSystem Emscripten's FS */
  constructor(fileSystem) {
    this.#fileSystem = fileSystem;
  }

  /** @param {(paths: string[]) => void} then */
  ask(then) {
    const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });
    picker.onchange = () => this.#copyIn([...picker.files], then);
    this.picker = picker; // Safari forgets a picker to which nothing refers.
    picker.click();
  }

  /** @param {(paths: string[]) => void} open */
  onDropOrPaste(open) {
    for (const type of ["dragenter", "dragover", "drop", "paste"]) {
      const take = (/** @type {DragEvent & ClipboardEvent} */ event) => {
        const data = event.dataTransfer ?? event.clipboardData;
        // A spreadsheet copies a picture of its cells along with their text.
        const isPicture = data.files[0]?.type.startsWith("image/") && data.types.includes("text/plain");
        if (!data.types.includes("Files") || isPicture) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        if (type === "drop" || type === "paste") this.#copyIn([...data.files], open);
      };
      addEventListener(type, take, true);
    }
  }

  /** @param {string} path The file is deleted. */
  download(path) {
    const href = URL.createObjectURL(new Blob([this.#fileSystem.readFile(path)], { type: "application/octet-stream" }));
    this.#fileSystem.unlink(path);
    Object.assign(document.createElement("a"), { href, download: path.split("/").pop() }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /**
   * Files share a folder, so that a scenario finds its trace. Earlier work may still need a trace,
   * so another one of the same name starts a new folder.
   * @param {File[]} files
   * @param {(paths: string[]) => void} then
   * @returns {Promise<void>}
   */
  async #copyIn(files, then) {
    const stampOf = (/** @type {File} */ file) => `${file.size} ${file.lastModified}`;
    const clashes = (/** @type {File} */ file) =>
      !file.name.endsWith(".clockhand") && (this.#stamps.get(file.name) ?? stampOf(file)) !== stampOf(file);
    if (!this.#folder || files.some(clashes)) {
      this.#folder = `/files/${Math.random().toString(36).slice(2)}`;
      this.#stamps.clear();
      this.#fileSystem.mkdirTree(this.#folder);
    }
    const folder = this.#folder;
    for (const file of files) {
      const notice = setTimeout(() => say(`Clockhand is loading ${file.name}.`), 500);
      try {
        const bytes = new Uint8Array(await file.arrayBuffer());
        this.#fileSystem.writeFile(`${folder}/${file.name}`, bytes, { canOwn: true });
        this.#stamps.set(file.name, stampOf(file));
        say("");
      } catch {
        const cause =
          file.size > 500e6
            ? "is too large for the browser's memory. Compress it, or open it in the desktop program."
            : "cannot be read. If it is a folder, choose one of the files in it.";
        return say(`${file.name} ${cause}`);
      } finally {
        clearTimeout(notice);
      }
    }
    if (files.length > 0) then(files.map((file) => `${folder}/${file.name}`));
  }
}
