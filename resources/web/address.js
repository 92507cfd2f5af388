// The page's address, and what a reload opens. That is a link for as long as its scenario is
// unchanged. Then the link leaves the address, so that nobody hands it in as their own work, and the
// tab notes the work's copy instead. A frame keeps the link that its course page gave it.

import { tabNote } from "./storage.js";

const key = `work at ${location.pathname}`;

/** @returns {string} */
export function site() {
  return location.origin + location.pathname;
}

/** @param {string} target a link from its # on, a path, or "" */
export function setTarget(target) {
  if (self !== top) return;
  const [link, path] = target.startsWith("#") ? [target, ""] : ["", target];
  tabNote(key, path);
  if (link !== location.hash) history.replaceState(null, "", location.pathname + location.search + link);
}

/**
 * Opens the target now, and whenever the user goes to another link.
 * @param {(paths: string[]) => void} open
 * @param {(path: string) => boolean} exists
 */
export function onTarget(open, exists) {
  const hasLink = () => /^#(scenario|example)=/.test(location.hash);
  addEventListener("hashchange", () => hasLink() && open([location.href]));
  const path = self === top && tabNote(key);
  if (hasLink()) open([location.href]);
  else if (path && exists(path)) open([path]);
}
