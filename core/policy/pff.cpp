#include "core/engine/policy_simulator.h"
#include "core/policy/parts/gap_counts.h"
#include "core/policy/parts/resident_set.h"

namespace clockhand {
namespace {

enum : Line { refresh = 1, shrink, evictUnused, grow, evictAtCeiling, enter };

Rule rule(const PolicySpec& spec) {
  const std::string& threshold = spec.value("threshold");
  return {
      {"if the <page> is in <a frame>:"},
      {"  note its use; evict nothing", "Its use is noted. A hit evicts nothing."},
      {"else:\n  if the last miss was more than\n      " + threshold + " references ago:",
       "The time since the last miss is {value}, more than " + threshold +
           ": only the <page>s used since then stay."},
      {"    evict all <page>s not used since",
       "{Page} has not been used since the last miss, so it is a victim.",
       "The victims are {pages}, which have not been used since the last miss."},
      {"  otherwise keep every <page>", "The time since the last miss is {value}, not more than " +
                                            threshold +
                                            ": misses are frequent, so the cache may grow."},
      ResidentSet::ceilingLine(),
      {"  load the new <page>", "{Page} is loaded into {frame}."},
  };
}

// Chu and Opderbeck's page-fault frequency.
class FaultFrequency {
 public:
  explicit FaultFrequency(const Setup& setup)
      : threshold_(static_cast<Position>(*setup.spec.number("threshold"))), pages_(setup) {}

  void onHit(auto& cache, Frame frame) {
    pages_.advance();
    cache.beginAction(refresh);
    pages_.refresh(cache, frame);
  }

  void onMiss(auto& cache) {
    const Position gap = pages_.advance() - lastMiss_;
    if (lastMiss_ > 0) {
      cache.announce(gap > threshold_ ? shrink : grow, gap);
      cache.emitEvent({.kind = Event::Kind::gauge, .level = sinceMiss()});
      if (gap > threshold_) pages_.dropUnusedSince(cache, evictUnused, lastMiss_);
    }
    lastMiss_ = pages_.time();
    pages_.load(cache, evictAtCeiling, enter);
  }

  void afterReference(auto& cache) {
    cache.emitEvent({.kind = Event::Kind::gauge, .level = sinceMiss()});
    cache.countResidentPages();
  }

  void reset(Frame) {
    pages_.reset();
    lastMiss_ = 0;
  }

  void describe(Picture& picture) const {
    pages_.describe(picture, "Resident set", picture.room);
    picture.gauge = {.label = "references since the last miss",
                     .level = sinceMiss(),
                     .most = static_cast<double>(threshold_),
                     .spansReferences = true};
  }

 private:
  double sinceMiss() const { return pages_.time() - lastMiss_; }

  Position threshold_;
  ResidentSet pages_;
  Position lastMiss_ = 0;  // 0 before the first.
};

}  // namespace

PolicyInfo pffPolicy() {
  return {.name = "pff",
          .aliases = {"page-fault-frequency"},
          .title = "Page-fault frequency",
          .summary =
              "Grow while misses come close together. After a long gap, evict every page that was "
              "not used in it.",
          .options = {numberOption("threshold", "Longest gap that keeps all pages", "threshold {}",
                                   "2", 0, longestPeriod)},
          .rule = rule,
          .make = simulateFullyAssociative<FaultFrequency>,
          .fastPaths = faultFrequencyFastPaths,
          .variableSize = true,
          .ordersByUse = true};
}

}  // namespace clockhand
