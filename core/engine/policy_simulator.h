#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "core/base/builtins.h"
#include "core/engine/cache.h"
#include "core/engine/simulator.h"

namespace clockhand {

// Runs a policy: one copy of it for the whole cache, or with `inSets` one for each set. A policy
// is a copyable value whose size is proportional to the frames. It has:
//
//   Policy(const Setup&)
//   void onHit(auto& cache, Frame)       the cache is a Cache<Sink>
//   void onMiss(auto& cache)
//   void reset(Frame used)               back to the start; frames from `used` on never filled
//   void describe(Picture&) const        adds its own state to the pages and dirty bits
//
// and, if it needs them:
//
//   void afterReference(auto& cache)
//   void onClean(auto& cache, Frame)         a sync or flush wrote the frame back
//   void onRemove(auto& cache, Frame)        a TLB loses the page
//   void startBit(auto& cache, Frame, bool)  the reference bit that a page starts with
//   void startHand(Frame)                    where the hand starts
//   bool inLevel1(Frame) const               of two levels, which are its lists 0 and 1
//   std::size_t runInBulk(Contents&, slots, steps, outcomes)  a quicker way; see runOnUseLog()
//   static constexpr bool hasGhosts
template <class Policy, bool inSets>
class PolicySimulator final : public Simulator {
 public:
  explicit PolicySimulator(const Setup& setup)
      : Simulator(setup, slotsOf(setup.ofPool())),
        writes_(setup.spec.writeRules()),
        policies_(contents_.pools.size() + (inSets ? 1 : 0), Policy(setup.ofPool())) {}

  void run(std::span<const Reference> steps) override {
    if (writes_ != WriteRules{}) return runWithOutcomes(steps);
    while (!steps.empty()) {
      const std::span<const Reference> piece = steps.first(std::min(steps.size(), longestPiece));
      std::size_t done = runInBulk(piece, {});
      done += runReferences(piece.subspan(done));
      if (done < piece.size()) syncOrFlush(piece[done++], nullptr);
      steps = steps.subspan(done);
    }
  }

  void run(std::span<const Reference> steps, std::span<Outcome> outcomes,
           std::vector<Departure>* departures) override {
    for (std::size_t done = 0; done < steps.size(); ++done) {
      if (!departures && writes_ == WriteRules{})
        done += runInBulk(steps.subspan(done, std::min(steps.size() - done, longestPiece)),
                          outcomes.subspan(done));
      done += runReferences(steps.subspan(done), outcomes.subspan(done), departures);
      if (done < steps.size()) outcomes[done] = syncOrFlush(steps[done], departures);
    }
  }

  std::vector<Event> step(Reference step) override {
    EventRecorder sink{writes_};
    Cache cache(contents_, slots_, sink, &step);
    if (step.hasPage()) {
      cache.template readOrWrite<inSets>(std::span(policies_), poolOf_, step);
    } else {
      cache.template syncOrFlush<inSets>(std::span(policies_), poolOf_, step);
    }
    return std::move(sink.events);
  }

  Checkpoint checkpoint() const override { return {contents_, policies_}; }

  void restore(const Checkpoint& checkpoint) override {
    restoreContents(checkpoint.contents);
    policies_ = std::any_cast<const std::vector<Policy>&>(checkpoint.policies);
  }

 private:
  // A run in bulk needs a full cache at the start of a piece, and memory for each of its steps.
  static constexpr std::size_t longestPiece = 1 << 16;
  // More slots overflow the processor's first cache, so they are fetched some steps early.
  static constexpr std::size_t slotsInFirstLevel = 8192;
  static constexpr std::size_t prefetchDistance = 4;

  static Slot slotsOf(const Setup& pool) {
    return requires { Policy::hasGhosts; } ? pool.slotsWithGhosts() : pool.room();
  }

  std::size_t runInBulk([[maybe_unused]] std::span<const Reference> steps,
                        [[maybe_unused]] std::span<Outcome> outcomes) {
    if constexpr (!inSets && requires(Policy& policy) {
                    policy.runInBulk(contents_, slots_, steps, outcomes);
                  })
      return policies_.front().runInBulk(contents_, slots_, steps, outcomes);
    return 0;
  }

  // Both runReferences() stop at a sync or a flush, and return the number of steps before it. Kept
  // apart from that rare work, their loops have the processor's registers to themselves.
  [[gnu::flatten, gnu::noinline]] std::size_t runReferences(std::span<const Reference> steps) {
    NullSink sink;
    Cache cache(contents_, slots_, sink, steps.data());
    const std::span policies(policies_);
    auto step = steps.begin();
    const Slot* slots = slots_.data();
    const bool prefetches = slots_.size() > slotsInFirstLevel && steps.size() > prefetchDistance;
    const auto lastPrefetching = prefetches ? steps.end() - prefetchDistance : steps.begin();
    for (; step != steps.end() && step->hasPage(); ++step) {
      if (step < lastPrefetching) prefetchAt(slots + step[prefetchDistance].page());
      cache.template readOrWrite<inSets>(policies, poolOf_, *step);
    }
    return step - steps.begin();
  }

  [[gnu::flatten, gnu::noinline]] std::size_t runReferences(std::span<const Reference> steps,
                                                            std::span<Outcome> outcomes,
                                                            std::vector<Departure>* departures) {
    NullSink sink{writes_, departures};
    Cache cache(contents_, slots_, sink, steps.data());
    const std::span policies(policies_);
    std::size_t done = 0;
    for (; done < steps.size(); ++done) {
      if (steps[done].hasPage()) [[likely]] {
        cache.template readOrWrite<inSets>(policies, poolOf_, steps[done]);
      } else if (steps[done].isRemoval()) {  // A TLB has one for each eviction.
        cache.template removeEntry<inSets>(policies, poolOf_, steps[done]);
      } else {
        break;
      }
      outcomes[done] = cache.outcome();
    }
    return done;
  }

  Outcome syncOrFlush(Reference step, std::vector<Departure>* departures) {
    NullSink sink{writes_, departures};
    Cache cache(contents_, slots_, sink, &step);
    cache.template syncOrFlush<inSets>(std::span(policies_), poolOf_, step);
    return cache.outcome();
  }

  void place(std::size_t pool, Frame frame, Reference page) override {
    NullSink sink{writes_};
    Cache(contents_, slots_, sink, nullptr, pool).place(policies_[pool], frame, page);
  }

  void setBit(std::size_t pool, Frame frame, bool value) override {
    NullSink sink;
    Cache cache(contents_, slots_, sink, nullptr, pool);
    Policy& policy = policies_[pool];
    if constexpr (requires { policy.startBit(cache, frame, value); }) {
      policy.startBit(cache, frame, value);
    }
  }

  void setHand(std::size_t pool, Frame frame) override {
    Policy& policy = policies_[pool];
    if constexpr (requires { policy.startHand(frame); }) policy.startHand(frame);
  }

  void describe(std::size_t pool, Picture& picture) const override {
    policies_[pool].describe(picture);
  }

  WriteRules writes_;
  // By pool. With sets there is a spare at the end, which describes a set that has no pool.
  std::vector<Policy> policies_;
};

// For PolicyInfo::make, of a policy whose size varies.
template <class Policy>
std::unique_ptr<Simulator> simulateFullyAssociative(const Setup& setup) {
  return std::make_unique<PolicySimulator<Policy, false>>(setup);
}

// For PolicyInfo::make.
template <class Policy>
std::unique_ptr<Simulator> simulate(const Setup& setup) {
  if (setup.sets() == 0) return simulateFullyAssociative<Policy>(setup);
  return std::make_unique<PolicySimulator<Policy, true>>(setup);
}

}  // namespace clockhand
