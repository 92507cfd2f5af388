// What Qt's own clipboard lacks in a browser.

import { say } from "./messages.js";

/** @type {string | undefined} The text of a paste that is under way. */
let pasted;

/** @param {(event: ClipboardEvent) => void} qt It presses Ctrl+V in the window. */
export function passPastesTo(qt) {
  addEventListener(
    "paste",
    (event) => {
      pasted = event.clipboardData.getData("text/plain");
      setTimeout(() => (pasted = undefined));
    },
    true,
  );
  // Qt listens here only in Chromium.
  document.addEventListener("paste", qt, true);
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
 * @param {string} html
 * @param {string} text
 */
export function write(html, text) {
  navigator.clipboard?.write([new ClipboardItem({ "text/html": html, "text/plain": text })]);
}
