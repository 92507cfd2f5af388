"use strict";
// Plays what Clockhand recorded. ui/render/animation/vector_track.h describes a track, and
// vector_recorder.h a primitive. Time is counted in clips: at 3 clip 3 has just ended, and at 3.5
// clip 4 is half done.

const byId = (id) => document.getElementById(id);
const recording = JSON.parse(byId("recording").textContent);
const keyframes = recording.keyframes;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

// The primitives after `edits`, and a map from each changed one to its other self, both ways.
function applyEdits(before, edits) {
  const after = [];
  const partners = new Map();
  let next = 0;
  for (const edit of edits) {
    if (typeof edit === "number") {
      if (edit > 0) after.push(...before.slice(next, next + edit));
      next += Math.abs(edit);
    } else if (edit[0] >= 0) {
      after.push({ form: edit[0], style: edit[1], numbers: edit.slice(2) });
    } else {
      const old = before[next++];
      const numbers = old.numbers.map((number, i) => edit[i + 1] ?? number);
      const changed = { form: old.form, style: -1 - edit[0], numbers };
      after.push(changed);
      partners.set(old, changed).set(changed, old);
    }
  }
  return { primitives: after, partners };
}

// Shows one track in its <svg>.
class TrackView {
  constructor(svg) {
    this.svg = svg;
    this.track = recording.tracks[svg.dataset.track];
    this.starts = [[]]; // By clip, as far as has been needed: the primitives before it.
    this.shown = [];
  }

  samplesOf(clip) {
    let primitives = this.starts[clip];
    const samples = this.track.clips[clip].map((edits) => {
      const sample = applyEdits(primitives, edits);
      primitives = sample.primitives;
      return sample;
    });
    this.starts[clip + 1] ??= primitives;
    return samples;
  }

  show(time) {
    const clip = Math.ceil(time);
    while (this.starts.length <= clip) this.samplesOf(this.starts.length - 1);
    if (this.clip !== clip) this.samples = this.samplesOf(clip);
    this.clip = clip;
    // The nearest sample, with each primitive moved toward its partner in the other one.
    const at = (time - clip + 1) * (this.samples.length - 1);
    const share = Math.abs(at - Math.round(at));
    const { partners } = this.samples[Math.ceil(at)];
    this.draw(this.samples[Math.round(at)].primitives.map((primitive) => {
      const partner = share > 0 && partners.get(primitive);
      if (!partner) return primitive;
      const numbers = primitive.numbers.map((n, i) => n + (partner.numbers[i] - n) * share);
      return { ...primitive, numbers };
    }));
  }

  draw(primitives) {
    const elements = new Map(this.shown.map((primitive, i) => [primitive, this.svg.children[i]]));
    if (primitives.length === this.shown.length && primitives.every((p) => elements.has(p))) return;
    this.svg.replaceChildren(...primitives.map((p) => elements.get(p) ?? this.elementOf(p)));
    this.shown = primitives;
  }

  elementOf({ form, style, numbers }) {
    const { path, text } = this.track.forms[form];
    const [x, y, opacity, a, b, c, d, ...shape] = numbers;
    const element = document.createElementNS(this.svg.namespaceURI, path ? "path" : "text");
    element.style.cssText = this.track.styles[style];
    element.setAttribute("transform", `matrix(${[a, b, c, d, x, y]})`);
    if (opacity < 1) element.setAttribute("opacity", opacity);
    if (path) {
      element.setAttribute("d", path.replace(/\?/g, () => shape.shift()));
    } else {
      // The reader's font may differ, but the text keeps the width that it was laid out for.
      element.textContent = text;
      element.setAttribute("font-size", shape[0]);
      element.setAttribute("textLength", shape[1]);
      element.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
    return element;
  }
}

const trackViews = [...document.querySelectorAll("svg[data-track]")].map((svg) => new TrackView(svg));
const panes = [...document.querySelectorAll(".pane")];
const last = keyframes.length - 1;
let present = 0; // The keyframe changes at once, and the motion catches up.
let playing = false;
let motion = null; // Requests that are under way.
let pause = null;

function tell() {
  const keyframe = keyframes[present];
  byId("label").textContent = keyframe.label;
  panes.forEach((pane, i) => {
    pane.querySelector(".counts").textContent = keyframe.counts[i];
    pane.querySelector(".sentence").firstChild.textContent = keyframe.sentences[i];
  });
  byId("spoken").textContent = byId("transcript").children[present].textContent;
  byId("slider").value = present;
  byId("slider").setAttribute("aria-valuetext", keyframe.label);
  byId("back").setAttribute("aria-disabled", present === 0);
  byId("next").setAttribute("aria-disabled", present === last);
}

// Only a move to a keyframe beside the present one may glide.
function goTo(target, glides = false) {
  const from = keyframes[present].clip;
  const length = keyframes[Math.min(Math.max(present, target), last)].motion / byId("speed").value;
  present = Math.min(Math.max(target, 0), last);
  const to = keyframes[present].clip;
  cancelAnimationFrame(motion);
  clearTimeout(pause);
  tell();
  const began = performance.now();
  const move = () => {
    const still = !glides || reducedMotion.matches || from === to;
    const share = still ? 1 : Math.min((performance.now() - began) / length, 1);
    for (const trackView of trackViews) trackView.show(from + (to - from) * share);
    motion = share < 1 ? requestAnimationFrame(move) : null;
    if (share === 1) waitForNext();
  };
  move();
}

function waitForNext() {
  if (present === last) setPlaying(false);
  if (!playing) return;
  const rest = reducedMotion.matches ? recording.stillPause : recording.pause;
  pause = setTimeout(() => goTo(present + 1, true), rest / byId("speed").value);
}

function setPlaying(on) {
  playing = on;
  clearTimeout(pause);
  byId("play").textContent = on ? "Pause" : "Play";
}

function playOrPause() {
  if (!playing && present === last) goTo(0);
  setPlaying(!playing);
  if (playing && motion === null) goTo(present + 1, true);
}

function jumpTo(target) {
  setPlaying(false);
  goTo(target);
}

function step(way) {
  setPlaying(false);
  goTo(present + way, true);
}

// To the next keyframe that way which ends a step of the trace.
function jumpWholeStep(way) {
  let target = present + way;
  while (target > 0 && target < last && keyframes[target].step === keyframes[target + 1].step) target += way;
  jumpTo(target);
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.altKey || event.metaKey || event.target.matches("select")) return;
  if (event.key === " " && event.target.matches("button, summary")) return;
  const move = event.shiftKey ? jumpWholeStep : step;
  const action = {
    ArrowRight: () => move(1),
    ArrowLeft: () => move(-1),
    Home: () => jumpTo(0),
    End: () => jumpTo(last),
    " ": playOrPause,
  }[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});

for (const stage of document.querySelectorAll(".stage")) {
  let start = null;
  stage.addEventListener("pointerdown", (event) => {
    start = event.pointerType === "mouse" ? null : event.clientX;
  });
  stage.addEventListener("pointerup", (event) => {
    if (start !== null && Math.abs(event.clientX - start) > 40) step(event.clientX < start ? 1 : -1);
  });
}

byId("back").addEventListener("click", () => step(-1));
byId("next").addEventListener("click", () => step(1));
byId("play").addEventListener("click", playOrPause);
byId("slider").addEventListener("input", (event) => jumpTo(Number(event.target.value)));
byId("slider").max = last;
byId("speed").value = recording.speed;

// The first child shows the sentence. The others are unseen, and keep room for every sentence.
panes.forEach((pane, i) => {
  for (const text of ["", ...new Set(keyframes.map((keyframe) => keyframe.sentences[i]))]) {
    pane.querySelector(".sentence").appendChild(document.createElement("span")).textContent = text;
  }
});
goTo(0);
