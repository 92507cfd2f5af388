// Qt takes all keys through one hidden text field.

/** @returns {HTMLInputElement} */
const field = () => document.querySelector("body > input");

/**
 * In a frame, Qt would take the focus at its start, and the page round it would jump there.
 * So it gets the focus only once the user has turned to it.
 */
export function waitForTheUser() {
  const focus = HTMLElement.prototype.focus;
  HTMLElement.prototype.focus = function () {
    if (self === top || document.hasFocus()) focus.call(this, { preventScroll: true });
  };
  const take = () => focus.call(field(), { preventScroll: true });
  document.getElementById("window").addEventListener("pointerdown", take, true);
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
