#pragma once

#include <memory>
#include <set>
#include <vector>

#include "core/engine/counters.h"
#include "core/engine/policy_spec.h"
#include "core/trace/trace.h"

namespace clockhand::test {

// A policy written the slow, obvious way: it shares no code with the product's.
class NaivePolicy {
 public:
  struct Cell {
    PageId page = noPage;
    bool dirty = false;
    bool referenced = false;
    int loadedAt = 0;
    int usedAt = 0;
    int uses = 0;
  };

  virtual ~NaivePolicy() = default;

  virtual void hit(int /*frame*/) {}
  virtual void missed(PageId /*page*/) {}
  virtual int victim() = 0;
  virtual void loaded(int /*frame*/) {}
  virtual void afterReference() {}

  // Kept by the NaiveCache, which sets `referenced` on every use.
  std::vector<Cell> cells;
  int size = 0;
  std::span<const Reference> future;
  Counters* counters = nullptr;
};

// Throws if the policy has no naive model.
std::unique_ptr<NaivePolicy> makeNaivePolicy(const PolicySpec& spec, int frames);

class NaiveCache {
 public:
  NaiveCache(PolicySpec spec, int frames);

  // Runs the first of `steps`; the others are the future.
  void step(std::span<const Reference> steps);

  const std::vector<NaivePolicy::Cell>& cells() const { return policy_->cells; }
  const Counters& counters() const { return counters_; }

 private:
  void restart();
  void reference(Reference step);

  PolicySpec spec_;
  int frames_;
  std::unique_ptr<NaivePolicy> policy_;
  std::set<PageId> seen_;
  Counters counters_;
  int time_ = 0;
};

}  // namespace clockhand::test
