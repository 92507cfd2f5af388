// What Qt's own clipboard lacks in a browser.

import { say } from "./messages.js";

/** @type {string | undefined} The text of a paste that is under way. */
let pasted;

// Qt would write each paste back, less its formats. write() does its work.
if (navigator.clipboard) navigator.clipboard.write = async () => {};

/** @param {(text: string) => void} paste It presses Ctrl+V in the window. */
export function onPaste(paste) {
  const take = (/** @type {ClipboardEvent} */ event) => {
    event.preventDefault();
    event.stopImmediatePropagation();
    paste((pasted = event.clipboardData.getData("text/plain")));
    pasted = undefined;
  };
  addEventListener("paste", take, true);
}

/**
 * Unless the user has just pressed Ctrl+V, the browser may ask for permission.
 * @param {(text: string) => void} then
 * @returns {Promise<void>}
 */
export async function read(then) {
  try {
    then(pasted ?? (await navigator.clipboard.readText()));
  } catch {
    say("The browser does not let this page read the clipboard. Press Ctrl+V instead, or ⌘V on a Mac.");
  }
}

/**
 * The older way to copy also works in a frame that was not allowed the clipboard, but only for text.
 * @param {Record<string, string>} texts
 * @returns {boolean} whether it worked
 */
function writeByCommand(texts) {
  const fill = (/** @type {ClipboardEvent} */ event) => {
    for (const [type, text] of Object.entries(texts)) event.clipboardData.setData(type, text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("copy", fill, true);
  const worked = document.execCommand("copy");
  removeEventListener("copy", fill, true);
  return worked;
}

/** @param {Record<string, string | Uint8Array>} contents for each MIME type */
export function write(contents) {
  if (pasted !== undefined) return; // That came from the clipboard.
  const blobs = Object.entries(contents).map(([type, content]) => [type, new Blob([content], { type })]);
  // After the browser's own answer to Ctrl+C.
  setTimeout(async () => {
    try {
      await Clipboard.prototype.write.call(navigator.clipboard, [new ClipboardItem(Object.fromEntries(blobs))]);
    } catch {
      if ("text/plain" in contents && writeByCommand(contents)) return;
      say("Nothing was copied, because the browser did not allow it. Try again, or use Export.");
    }
  });
}
