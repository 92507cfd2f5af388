#pragma once

#include "core/engine/simulator.h"

namespace clockhand {

// The timer of policies that act after every `tick` references.
class Ticker {
 public:
  explicit Ticker(const Setup& setup) : period_(*setup.spec.number("tick")), left_(period_) {}

  static OptionInfo option(std::string_view defaultValue) {
    return numberOption("tick", "References between ticks", "tick every {}", defaultValue, 1,
                        longestPeriod);
  }

  // Counts a reference. If that brings a tick, it starts an action on `line` and returns true.
  bool ticks(auto& cache, Line line) {
    const bool due = --left_ == 0;
    if (due) {
      left_ = period_;
      cache.announce(line);
    }
    cache.emitEvent({.kind = Event::Kind::gauge, .level = static_cast<double>(left_)});
    return due;
  }

  void reset() { left_ = period_; }

  void describe(Picture& picture) const {
    const auto period = static_cast<double>(period_);
    picture.gauge = {"references to the next tick", static_cast<double>(left_), period, period};
  }

 private:
  std::uint64_t period_;
  std::uint64_t left_;
};

}  // namespace clockhand
