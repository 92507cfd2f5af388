#include "core/report/narration/miss_explanation.h"

#include <fmt/format.h>

#include "core/analysis/miss_cause.h"
#include "core/analysis/search.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/narration/narrator.h"
#include "core/report/narration/step_words.h"

namespace clockhand {
namespace {

Statement linking(const Trace& trace, std::string before, Position position, std::string after) {
  return {std::move(before), stepNumber(trace, position - 1), std::move(after), position};
}

// As much of a cache's name as tells it from the other.
std::string nameBeside(const Timeline& cache, const Timeline& other) {
  const std::string title = cache.spec().title();
  return title == other.spec().title()
             ? title + " with " + sizeText(cache.frames(), cache.spec().terms())
             : title;
}

// How long the page had gone unused at the step that ends at `position`.
std::string lastUseOf(const Timeline& timeline, PageId page, Position position) {
  const Trace& trace = timeline.trace();
  const Terms& terms = timeline.spec().terms();
  const std::string name = spokenName(trace.names(), page);
  const std::optional<Position> use = findUse(trace, page, position, Direction::backward);
  if (!use) return terms.format("<Page> {} had not been used since the start.", name);
  return terms.format("<Page> {} had been used {} earlier.", name,
                      counted(position - *use, stepNoun(trace)));
}

// What a cache did at the step that ends at `position`, in place of evicting some page.
std::string choiceAt(Playhead& playhead, Position position) {
  const Timeline& timeline = playhead.timeline();
  const Terms& terms = timeline.spec().terms();
  const Replay replay = playhead.replay(position - 1);
  if (const Event* eviction = findEvent(replay.events, Event::Kind::evict)) {
    return terms.format(" and evicted <page> {} instead. {}",
                        spokenName(timeline.trace().names(), eviction->page),
                        lastUseOf(timeline, eviction->page, position));
  }
  return findEvent(replay.events, Event::Kind::hit)
             ? ", where it had a hit and needed no victim."
             : terms.fill(", because <a frame> was still empty.");
}

std::string reasonForEviction(Playhead& playhead, PageId page, Position position) {
  const Timeline& timeline = playhead.timeline();
  const Replay replay = playhead.replay(position - 1);
  for (const Event& event : replay.events) {
    if (event.kind != Event::Kind::victim || event.page != page) continue;
    return fmt::format(" The reason: “{}”",
                       Narrator(timeline.trace(), timeline.spec()).sentenceOf(replay, event));
  }
  return {};
}

bool isOptimal(const PolicySpec& spec) {
  return &spec.info() == &optimalPolicy().info() && !spec.ways();
}

Statement absenceOf(const Timeline& timeline, Position index, const MissCause& cause) {
  const Trace& trace = timeline.trace();
  const Terms& terms = timeline.spec().terms();
  using Kind = MissCause::Kind;
  const std::string page = spokenName(trace.names(), trace.steps()[index].page());
  switch (cause.kind) {
    case Kind::firstReference:
      return {terms.format("It is the first reference to <page> {}.", page)};
    case Kind::evicted:
      return linking(trace, terms.format("<Page> {} was evicted at ", page), cause.position, ".");
    case Kind::flushed:
      return linking(trace, terms.format("<Page> {} left with the flush at ", page), cause.position,
                     ".");
    case Kind::lostInPreload:
      return {
          terms.format("<Page> {} was evicted while the cache was filled for the start.", page)};
    case Kind::neverLoaded:
      return {terms.format(
          "<Page> {} has only been written so far, and a write that misses loads nothing.", page)};
    case Kind::noFrames:
      break;
  }
  return {terms.fill("A cache with no <frames> keeps nothing.")};
}

}  // namespace

Statement whyAbsent(Playhead& misser, Position index) {
  return absenceOf(misser.timeline(), index, causeOfMiss(misser, index));
}

Disagreement whyTheyDisagree(Playhead& misser, Playhead& hitter, Position index) {
  const Trace& trace = misser.timeline().trace();
  const Terms& terms = misser.timeline().spec().terms();
  const PageId page = trace.steps()[index].page();
  const std::string name = spokenName(trace.names(), page);
  const std::string loser = nameBeside(misser.timeline(), hitter.timeline());
  const std::string winner = nameBeside(hitter.timeline(), misser.timeline());
  hitter.seek(index);
  const std::string frame = hitter.timeline().spec().frameText(hitter.cache().frameOf(page));

  const MissCause cause = causeOfMiss(misser, index);
  if (cause.kind != MissCause::Kind::evicted) {
    Statement loss = absenceOf(misser.timeline(), index, cause);
    loss.before.insert(0, loser + " misses. ");
    return {loss, {terms.format("{} has <page> {} in <frame> {}.", winner, name, frame)}};
  }
  return {linking(trace, terms.format("{} evicted <page> {} at ", loser, name), cause.position,
                  fmt::format(".{} {}", reasonForEviction(misser, page, cause.position),
                              lastUseOf(misser.timeline(), page, cause.position))),
          linking(trace, terms.format("{} kept <page> {} at ", winner, name), cause.position,
                  terms.format("{} <Page> {} is still in <frame> {}.",
                               choiceAt(hitter, cause.position), name, frame))};
}

std::string Baselines::verdict(Position index) const {
  if (fullyAssociative && isConflictMiss(*of, *fullyAssociative, index)) {
    return fmt::format("It is a conflict miss: with all {} in one set, {} hits here.",
                       of->spec().terms().frames, of->spec().info().title);
  }
  if (!optimal || !of->spec().writeRules().allocate) return {};
  if (isOptimal(of->spec())) return "No policy has fewer misses in all.";
  return optimalPolicy().title() + (of->spec().ways() ? " with no sets" : "") +
         ", the best possible, " +
         (optimal->outcomes()[index].has(Outcome::hit) ? "hits here." : "misses too.");
}

Baselines baselinesOf(const TimelinePtr& timeline, const Baselines& earlier, Progress& progress) {
  const auto run = [&](const PolicySpec& spec) {
    return std::make_shared<const Timeline>(TracePtr(timeline, &timeline->trace()), spec,
                                            timeline->frames(), progress);
  };
  const TimelinePtr& known = earlier.optimal;
  Baselines made{timeline};
  const PolicySpec fullyAssociative = timeline->spec().fullyAssociative().within(nullptr);
  if (timeline->spec().ways() && !fullyAssociative.whyInvalid(timeline->frames()))
    made.fullyAssociative = run(fullyAssociative);
  if (isOptimal(timeline->spec())) {
    made.optimal = timeline;
  } else if (known && &known->trace() == &timeline->trace() &&
             known->frames() == timeline->frames()) {
    made.optimal = known;
  } else if (timeline->frames() != unlimitedFrames) {
    made.optimal = run(optimalPolicy());
  }
  return made;
}

}  // namespace clockhand
