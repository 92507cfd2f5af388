// What the page says by itself, when the program cannot.

const message = document.getElementById("message");
message.querySelector("button").onclick = () => say("");

/** @param {string} text "" takes the last message away. */
export function say(text) {
  message.querySelector("span").textContent = text;
  message.hidden = !text;
}

/** @param {string} text It takes the place of the window. */
export function stop(text) {
  document.getElementById("status").textContent = text;
  document.querySelector("progress").hidden = true;
  document.getElementById("cover").hidden = false;
}
