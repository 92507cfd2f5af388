// Loads the program and starts it. The program calls back through `page`: see ui/system/web.

import * as address from "./address.js";
import * as clipboard from "./clipboard.js";
import { Files } from "./files.js";
import * as keyboard from "./keyboard.js";
import { say, stop } from "./messages.js";
import { Storage } from "./storage.js";

/**
 * @param {string} name
 * @returns {Promise<Response>}
 */
async function get(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`The site has no file ${name}.`);
  return response;
}

/**
 * Large files are packed with gzip, since not every host does that itself.
 * @param {string} name
 * @param {(bytes: number) => void} count
 * @returns {Promise<Response>}
 */
async function getPacked(name, count = () => {}) {
  const counter = new TransformStream({
    transform(piece, output) {
      count(piece.length);
      output.enqueue(piece);
    },
  });
  const bytes = (await get(name)).body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
}

/**
 * The service worker takes effect when the page is next loaded, so the first visit loads it twice.
 * Some frames can have none. They work without threads, and only online.
 * @returns {Promise<boolean>} whether the page is being loaded again
 */
async function reloadsForServiceWorker() {
  try {
    if (navigator.serviceWorker.controller || Date.now() - history.state?.reloaded < 10_000) return false;
    const { installing } = await navigator.serviceWorker.register("service-worker.js");
    while (installing && !["activated", "redundant"].includes(installing.state)) {
      await new Promise((changed) => (installing.onstatechange = changed));
    }
  } catch {
    return false;
  }
  history.replaceState({ reloaded: Date.now() }, "");
  location.reload();
  return true;
}

/**
 * A tablet may refuse to set aside all the memory that the program can use.
 * @returns {WebAssembly.Memory}
 */
function newMemory() {
  const initial = 1024; // Pages of 64 KiB, as the program was linked.
  for (let maximum = 32768; ; maximum /= 2) {
    try {
      return new WebAssembly.Memory({ initial, maximum, shared: true });
    } catch (problem) {
      if (maximum === initial) throw problem;
    }
  }
}

/** @returns {Promise<object>} Emscripten's module, which has not run main() yet */
async function load() {
  const progress = document.querySelector("progress");
  const packed = await getPacked("program.bin", (bytes) => (progress.value += bytes));
  const script = document.head.appendChild(document.createElement("script"));
  script.src = new URL("program.js", import.meta.url);
  const [program, threadScript] = await Promise.all([
    WebAssembly.compileStreaming(packed),
    get("program.js").then((response) => response.blob()),
    new Promise((onload, onerror) => Object.assign(script, { onload, onerror })),
  ]);
  return new Promise((loaded, failed) => {
    createClockhand({
      wasmMemory: newMemory(),
      mainScriptUrlOrBlob: threadScript, // It stays when the site gets a newer build.
      qtContainerElements: [document.getElementById("window")],
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(program, imports).then((instance) => receive(instance, program), failed);
        return {};
      },
    }).then(loaded, failed);
  });
}

/** @returns {Promise<void>} */
async function start() {
  if (await reloadsForServiceWorker()) return;
  const program = await load();
  const storage = await Storage.open(program.FS);
  const files = new Files(program.FS);
  program.page = {
    onOpenRequest(open) {
      files.onDropOrPaste(open);
      address.onTarget(open, (path) => program.FS.analyzePath(path).exists);
    },
    onLeaving: (keepWork) => storage.onLeaving(keepWork),
    askForFiles: (then) => files.ask(then),
    download: (path) => files.download(path),
    keep: (paths, traces) => storage.keep(paths, traces),
    fetch: (path, then) => storage.fetch(path).then(then, () => say("The browser no longer has this work.")),
    setReloadTarget: address.setTarget,
    site: address.site,
    onPaste: clipboard.onPaste,
    readClipboard: clipboard.read,
    copy: clipboard.write,
    prefersDark: () => matchMedia("(prefers-color-scheme: dark)").matches,
    showKeyboard: keyboard.show,
    toggleFullScreen() {
      if (document.fullscreenElement) return document.exitFullscreen();
      if (!document.fullscreenEnabled) return say("This page may not fill the screen.");
      return document.documentElement.requestFullscreen();
    },
    async fetchFont(then) {
      try {
        program.FS.writeFile("/font.ttf", new Uint8Array(await (await getPacked("font.bin")).arrayBuffer()));
        then("/font.ttf");
      } catch {
        say("The font for Chinese could not be fetched. Go online, and reload the page.");
      }
    },
  };
  keyboard.guardFocus();
  keyboard.passLettersAsKeys();
  program.callMain([]);
  document.getElementById("cover").hidden = true;

  addEventListener("error", ({ error }) => {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof WebAssembly.Exception)) return;
    address.setTarget(""); // That work may be the cause.
    program.page.setReloadTarget = () => {};
    stop("Clockhand has stopped, perhaps for lack of memory. Reload the page. File > Earlier work has your work.");
  });
}

start().catch((problem) => {
  console.error(problem);
  const isOld = problem instanceof WebAssembly.CompileError || !self.DecompressionStream;
  stop(
    isOld
      ? "This browser is too old for Clockhand. Please update it, or try Chrome, Edge or Firefox."
      : `Clockhand could not be loaded. Check your connection, and reload the page. (${problem.message})`,
  );
});
