#include "core/engine/policy_simulator.h"
#include "core/policy/parts/gap_counts.h"
#include "core/policy/parts/resident_set.h"

namespace clockhand {
namespace {

enum : Line { refresh = 1, leaveWindow, evictAtCeiling, enter };

Rule rule(const PolicySpec& spec) {
  const std::string& window = spec.value("window");
  RuleLine ceiling = ResidentSet::ceilingLine();
  ceiling.text.insert(0, "if the <page> was missing:\n");
  return {
      {"if the <page> is in <a frame>:"},
      {"  note the time of this use", "Its last use is now {step} {note}."},
      {"if a <page> is not among the last " + window + "\n    references, evict it",
       "{Page} was last used at {step} {note}. That is now outside the window of " + window +
           ", so it is the victim."},
      ceiling,
      {"  load it", "{Page} joins the working set, in {frame}."},
  };
}

// Denning's working set.
class WorkingSet {
 public:
  explicit WorkingSet(const Setup& setup)
      : window_(static_cast<Position>(*setup.spec.number("window"))),
        mostHeld_(std::max(window_, setup.trace ? setup.trace->startRows() : 0)),
        pages_(setup) {}

  void onHit(auto& cache, Frame frame) {
    pages_.advance();
    cache.beginAction(refresh);
    pages_.refresh(cache, frame);
    slideWindow(cache);
  }

  void onMiss(auto& cache) {
    pages_.advance();
    slideWindow(cache);
    pages_.load(cache, evictAtCeiling, enter);
  }

  void afterReference(auto& cache) { cache.countResidentPages(); }
  void reset(Frame) { pages_.reset(); }

  void describe(Picture& picture) const {
    pages_.describe(picture, "Working set", mostHeld_);
    picture.gauge = {.label = "references in the window",
                     .level = span(),
                     .most = static_cast<double>(window_),
                     .spansReferences = true};
  }

 private:
  double span() const { return std::min(pages_.time(), window_); }

  void slideWindow(auto& cache) {
    cache.emitEvent({.kind = Event::Kind::gauge, .level = span()});
    if (pages_.time() > window_) {
      pages_.dropUnusedSince(cache, leaveWindow, pages_.time() - window_ + 1);
    }
  }

  Position window_;
  std::uint32_t mostHeld_;
  ResidentSet pages_;
};

}  // namespace

PolicyInfo workingSetPolicy() {
  return {
      .name = "working-set",
      .aliases = {"ws"},
      .title = "Working set",
      .summary = "Hold just the pages of the last few references, however many frames they need.",
      .options = {numberOption("window", "References in the window", "window {}", "4", 1,
                               longestPeriod)},
      .rule = rule,
      .make = simulateFullyAssociative<WorkingSet>,
      .fastPaths = workingSetFastPaths,
      .variableSize = true,
      .ordersByUse = true};
}

}  // namespace clockhand
