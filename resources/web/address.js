// The page's address, and what a reload opens. That is a link for as long as its scenario is
// unchanged. Then the link leaves the address, so that nobody hands it in as their own work, and the
// history entry names the work's copy instead.

import { visit } from "./storage.js";

/** @returns {string} */
export function site() {
  return location.origin + location.pathname;
}

/** @returns {string | undefined} the visit that was reloaded, if any */
export function lastVisit() {
  return history.state?.visit;
}

/** @param {string} target a link from its # on, a path, or "" */
export function setTarget(target) {
  const [link, path] = target.startsWith("#") ? [target, ""] : ["", target];
  // Browsers limit how often the history may be changed.
  if (link === location.hash && path === history.state?.path && visit === lastVisit()) return;
  history.replaceState({ path, visit }, "", location.pathname + location.search + link);
}

/**
 * Opens the target now, and whenever the user goes to another link.
 * @param {(paths: string[]) => void} open
 * @param {(path: string) => boolean} exists
 */
export function onTarget(open, exists) {
  const openTarget = () => {
    const path = history.state?.path;
    if (/^#(scenario|example)=/.test(location.hash)) open([location.href]);
    else if (path && exists(path)) open([path]);
  };
  addEventListener("hashchange", openTarget);
  openTarget();
}
