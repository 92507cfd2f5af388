// Keeps the copies of unsaved work, and the traces that they name, in the browser's database.
// A visit is one load of the page. Several may be open at once, so each writes only its own files.

/**
 * @typedef {object} Kept
 * @property {string} path
 * @property {Uint8Array | Blob} bytes A Blob stays on the disk until it is fetched.
 * @property {number} time
 * @property {string} visit
 * @property {string[]} [traces] Those that it names. A trace itself has no such list.
 */

const largestLoadedAtOnce = 256 * 1024;

/**
 * Reads or writes a note that lasts as long as the tab, where the browser allows that.
 * @param {string} key
 * @param {string} [value]
 * @returns {string | null}
 */
export function tabNote(key, value) {
  try {
    if (value !== undefined) sessionStorage.setItem(key, value);
    return sessionStorage.getItem(key);
  } catch {
    return null;
  }
}

// A visit holds its lock while it lasts, which also keeps the browser from bringing it back later.
// After a reload the browser may be slow to free the lock, so the tab notes the end too.
const visit = `clockhand-${Math.random().toString(36).slice(2)}`;
navigator.locks?.request(visit, () => new Promise(() => {})).catch(console.warn);
addEventListener("pagehide", () => tabNote(visit, "ended"));

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

export class Storage {
  #fileSystem;
  /** @type {IDBDatabase | undefined} */
  #database;
  /** @type {Map<string, Kept>} Of earlier visits. */
  #earlier = new Map();
  #keptTraces = new Set();
  /** The files that would be lost if the page were left now. */
  #unsafe = new Set();

  /**
   * Puts the files of earlier visits into the file system, the large ones as empty files.
   * @param {object} fileSystem Emscripten's FS
   * @returns {Promise<Storage>}
   */
  static async open(fileSystem) {
    const storage = new Storage();
    storage.#fileSystem = fileSystem;
    // Where the browser gives a page no storage, it asks before work is lost.
    await storage.#restore().catch(console.warn);
    return storage;
  }

  /**
   * @param {string[]} paths Each is kept as it is now, or forgotten if it is gone.
   * @param {string[]} traces These never change.
   */
  keep(paths, traces) {
    const exists = (/** @type {string} */ path) => this.#fileSystem.analyzePath(path).exists;
    const present = paths.filter(exists);
    const fresh = traces.filter((path) => exists(path) && !this.#keptTraces.has(path));
    const records = present.map((path) => this.#recordOf(path, traces));
    records.push(...fresh.map((path) => this.#recordOf(path)));
    const note = (/** @type {boolean} */ safe) => (safe ? this.#unsafe.delete(paths[0]) : this.#unsafe.add(paths[0]));
    // The browser finishes a small write even while the page closes.
    note(present.length === 0 || (this.#database && !records.some(({ bytes }) => bytes instanceof Blob)));
    if (!this.#database) return;

    const transaction = this.#database.transaction("files", "readwrite");
    for (const path of paths) transaction.objectStore("files").delete(path);
    for (const record of records) transaction.objectStore("files").put(record);
    for (const path of fresh) this.#keptTraces.add(path);
    transaction.oncomplete = () => note(true);
    transaction.onabort = () => {
      note(present.length === 0);
      for (const path of fresh) this.#keptTraces.delete(path);
    };
    transaction.commit();
  }

  /**
   * @param {string} path
   * @returns {Promise<void>}
   */
  async fetch(path) {
    const record = this.#earlier.get(path);
    for (const trace of record?.traces ?? []) await this.fetch(trace);
    if (!(record?.bytes instanceof Blob)) return;
    this.#write({ ...record, bytes: new Uint8Array(await record.bytes.arrayBuffer()) });
    this.#earlier.delete(path);
  }

  /** @param {(unused: undefined) => boolean} keepWork */
  onLeaving(keepWork) {
    addEventListener("beforeunload", (event) => {
      if (!keepWork(undefined) || this.#unsafe.size > 0) event.preventDefault();
    });
    // A tablet may close a hidden page without a word.
    document.addEventListener("visibilitychange", () => document.hidden && keepWork(undefined));
  }

  /** @returns {Promise<void>} */
  async #restore() {
    const opening = indexedDB.open("clockhand");
    opening.onupgradeneeded = () => opening.result.createObjectStore("files", { keyPath: "path" });
    this.#database = await resultOf(opening);
    const open = ((await navigator.locks?.query())?.held ?? []).map(({ name }) => name);

    const files = this.#database.transaction("files", "readwrite").objectStore("files");
    /** @type {Kept[]} */
    const records = await resultOf(files.getAll());
    const named = new Set(records.flatMap(({ traces }) => traces ?? []));
    for (const record of records) {
      const isInUse = open.includes(record.visit) && !tabNote(record.visit);
      if (record.traces ? !isInUse : named.has(record.path)) {
        this.#earlier.set(record.path, record);
        this.#write(record.bytes instanceof Blob ? { ...record, bytes: new Uint8Array() } : record);
      } else if (!isInUse) {
        files.delete(record.path);
      }
    }
  }

  /** @param {Kept} record */
  #write({ path, bytes, time }) {
    this.#fileSystem.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    this.#fileSystem.writeFile(path, bytes, { canOwn: true });
    this.#fileSystem.utime(path, time, time);
  }

  /**
   * @param {string} path
   * @param {string[]} [traces]
   * @returns {Kept}
   */
  #recordOf(path, traces) {
    const bytes = this.#fileSystem.readFile(path);
    return {
      path,
      bytes: bytes.length > largestLoadedAtOnce ? new Blob([bytes]) : bytes,
      time: this.#fileSystem.stat(path).mtime.getTime(),
      visit,
      traces,
    };
  }
}
