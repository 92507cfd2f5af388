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
  // Whether the page leaves at this reference, before any load, with none to take its frame.
  virtual bool drops(const Cell& /*cell*/, bool /*hit*/) const { return false; }
  // The cells hold a starting table, whose oldest page is in this frame.
  virtual void started(int /*oldest*/) {}

  // Kept by the NaiveCache, which sets `referenced` on every use.
  std::vector<Cell> cells;
  int size = 0;
  int now = 0;  // Counts references.
  std::span<const Reference> future;
  Counters* counters = nullptr;
};

// Throws if the policy has no naive model.
std::unique_ptr<NaivePolicy> makeNaivePolicy(const PolicySpec& spec, int frames);

class NaiveCache {
 public:
  // The trace gives the pages' numbers, and maybe a starting table that has every column filled
  // with whole numbers, and no empty row. A table cannot be used with sets.
  NaiveCache(PolicySpec spec, int frames, const Trace& trace);

  // Runs the first of `steps`; the others are the future.
  void step(std::span<const Reference> steps);

  NaivePolicy::Cell cell(int frame) const;
  const Counters& counters() const { return counters_; }

  bool holds(PageId page) const;
  // What the last step asked of the next level. Writes that a policy makes by itself are left out.
  const std::vector<Reference>& sent() const { return sent_; }

 private:
  void writeOn(Reference step);
  void restart();
  void fillFromTable();
  void reference(NaivePolicy& set, Reference step);
  void evict(NaivePolicy::Cell& cell);

  PolicySpec spec_;
  int frames_;
  int ways_;
  const Trace& trace_;
  std::vector<std::unique_ptr<NaivePolicy>> sets_;
  std::set<PageId> seen_;
  Counters counters_;
  std::vector<Reference> sent_;
};

}  // namespace clockhand::test
