#pragma once

#include <memory>

#include "core/engine/cache.h"
#include "core/engine/simulator.h"

namespace clockhand {

// Runs a policy, which is a copyable value whose size follows the frames. It has:
//
//   Policy(const Setup&)
//   void onHit(auto& cache, Frame)       the cache is a Cache<Sink>
//   void onMiss(auto& cache)
//   void reset(Frame used)               back to the start, in time that follows `used`
//   void describe(Picture&) const        adds its own state to the pages and dirty bits
//
// and, if it needs them:
//
//   void afterReference(auto& cache)
//   void onClean(auto& cache, Frame)     a sync or flush wrote the frame back
//   void setStart(Frame used)            applies the options that follow the preload
//   static constexpr bool hasGhosts
template <class Policy>
class PolicySimulator final : public Simulator {
 public:
  explicit PolicySimulator(const Setup& setup)
      : Simulator(
            setup, requires { Policy::hasGhosts; } ? setup.slotsWithGhosts() : setup.room()),
        policy_(setup) {}

  [[gnu::flatten]] void run(std::span<const Reference> steps) override {
    Silent sink;
    Cache cache(contents_, slots_, sink);
    for (const Reference step : steps) cache.step(policy_, step);
  }

  [[gnu::flatten]] void run(std::span<const Reference> steps,
                            std::span<Outcome> outcomes) override {
    Silent sink;
    Cache cache(contents_, slots_, sink);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const Counters before = cache.counters();
      cache.step(policy_, steps[i]);
      outcomes[i] = Outcome(before, cache.counters());
    }
  }

  std::vector<Event> step(Reference step) override {
    Recorder sink;
    Cache(contents_, slots_, sink).step(policy_, step);
    return std::move(sink.events);
  }

  void beginCounting() override {
    if constexpr (requires { policy_.setStart(contents_.used); }) policy_.setStart(contents_.used);
    contents_.counters = {};
  }

  Picture picture() const override {
    Picture picture = pictureOfContents();
    policy_.describe(picture);
    return picture;
  }

  Checkpoint checkpoint() const override { return {contents_, policy_}; }

  void restore(const Checkpoint& checkpoint) override {
    restoreContents(checkpoint.contents);
    policy_ = std::any_cast<const Policy&>(checkpoint.policy);
  }

 private:
  Policy policy_;
};

// For PolicyInfo::make.
template <class Policy>
std::unique_ptr<Simulator> simulate(const Setup& setup) {
  return std::make_unique<PolicySimulator<Policy>>(setup);
}

}  // namespace clockhand
