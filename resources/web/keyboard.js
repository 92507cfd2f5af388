// Qt takes all keys through one hidden text field.

/** @returns {HTMLInputElement} */
const field = () => document.querySelector("body > input");

/**
 * Qt would also give the focus to the canvas of a menu, where it is lost when the menu closes.
 * In a frame it would take the focus at its start, and the page round it would jump there.
 */
export function guardFocus() {
  const focus = HTMLElement.prototype.focus;
  const take = () => field() && focus.call(field(), { preventScroll: true });
  HTMLElement.prototype.focus = () => (self === top || document.hasFocus()) && take();
  for (const type of ["pointerdown", "click"]) addEventListener(type, take, true);
}

/**
 * A tablet would always show its keyboard for that field. It looks again when the focus comes back.
 * @param {boolean} shown
 */
export function show(shown) {
  const mode = shown ? "text" : "none";
  if (field().inputMode === mode) return;
  field().inputMode = mode;
  if (document.activeElement !== field()) return;
  field().blur();
  field().focus();
}

/**
 * Qt takes a letter now as a key and now as the text of an input method, and sometimes as both.
 * A table then loses it or gets it twice. Its windows also listen, and there a letter is a key.
 */
export function passLettersAsKeys() {
  const pass = (/** @type {KeyboardEvent} */ event) => {
    const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
    if (event.target !== field() || event.key.length !== 1 || event.isComposing || isShortcut) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const { shadowRoot } = document.querySelector("#window > div");
    shadowRoot.querySelector(".qt-window").dispatchEvent(new KeyboardEvent("keydown", event));
  };
  addEventListener("keydown", pass, true);
}
