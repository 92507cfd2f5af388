#include <algorithm>
#include <deque>
#include <functional>
#include <map>
#include <stdexcept>
#include <utility>

#include "core/base/random.h"
#include "tests/core/policy/naive_cache.h"

namespace clockhand::test {
namespace {

using Cell = NaivePolicy::Cell;
using Queue = std::deque<PageId>;  // The newest is at the front.

bool holds(const Queue& queue, PageId page) {
  return std::ranges::count(queue, page) > 0;
}

PageId popBack(Queue& queue) {
  const PageId page = queue.back();
  queue.pop_back();
  return page;
}

class Model : public NaivePolicy {
 protected:
  // The first frame with the lowest key.
  int lowest(const auto& key) const {
    return static_cast<int>(std::ranges::min_element(cells, {}, key) - cells.begin());
  }
  int frameOf(PageId page) const {
    return static_cast<int>(std::ranges::find(cells, page, &Cell::page) - cells.begin());
  }
};

struct ByKey : Model {
  using Key = std::function<std::pair<int, int>(const Cell&)>;
  explicit ByKey(Key function) : key(std::move(function)) {}
  int victim() override { return lowest(key); }
  Key key;
};

struct Min : Model {
  explicit Min(bool age) : tiesByAge(age) {}
  int victim() override {
    return lowest([&](const Cell& cell) {
      for (int ahead = 0; ahead < std::ssize(future) && future[ahead].op() != Op::flush; ++ahead) {
        if (future[ahead].hasPage() && future[ahead].page() == cell.page)
          return std::pair(1, -ahead);
      }
      return std::pair(0, tiesByAge ? cell.usedAt : 0);
    });
  }
  bool tiesByAge;
};

struct Clock : Model {
  explicit Clock(bool bit) : loadBit(bit) {}
  int victim() override {
    for (; cells[hand].referenced; hand = (hand + 1) % size) cells[hand].referenced = false;
    return hand;
  }
  void loaded(int frame) override {
    cells[frame].referenced = loadBit;
    hand = (frame + 1) % size;
  }
  void started(int oldest) override { hand = oldest; }
  bool loadBit;
  int hand = 0;
};

struct Requeuing : Model {
  explicit Requeuing(bool bit) : loadBit(bit) {}
  int victim() override {
    while (std::exchange(cells[frameOf(queue.back())].referenced, false))
      queue.push_front(popBack(queue));
    return frameOf(popBack(queue));
  }
  void loaded(int frame) override {
    cells[frame].referenced = loadBit;
    queue.push_front(cells[frame].page);
  }
  bool loadBit;
  Queue queue;
};

struct Counting : Clock {
  explicit Counting(int highest) : Clock(true), most(highest) {}
  void hit(int frame) override { counts[frame] = std::min(most, counts[frame] + 1); }
  int victim() override {
    for (; counts[hand] > 0; hand = (hand + 1) % size) --counts[hand];
    return hand;
  }
  void loaded(int frame) override {
    Clock::loaded(frame);
    counts[frame] = 1;
  }
  void started(int oldest) override {
    Clock::started(oldest);
    for (auto& [frame, count] : counts) count = cells[frame].referenced ? 1 : 0;
  }
  int most;
  std::map<int, int> counts;
};

struct Cleaning : Clock {
  Cleaning() : Clock(true) {}
  int victim() override {
    for (; cells[hand].referenced || cells[hand].dirty; hand = (hand + 1) % size) {
      if (std::exchange(cells[hand].referenced, false)) continue;
      cells[hand].dirty = false;
      ++counters->writeBacks;
    }
    return hand;
  }
};

struct LastUses : Model {
  LastUses(std::size_t count, bool keeps) : k(count), keepsHistory(keeps) {}
  void hit(int frame) override { uses[cells[frame].page].push_back(now); }
  int victim() override {
    return lowest([&](const Cell& cell) {
      const std::vector<int>& times = uses[cell.page];
      return times.size() < k ? std::pair(0, keepsHistory ? times.front() : cell.loadedAt)
                              : std::pair(1, times[times.size() - k]);
    });
  }
  void loaded(int frame) override {
    if (!keepsHistory) uses.erase(cells[frame].page);
    uses[cells[frame].page].push_back(cells[frame].usedAt);
  }
  std::size_t k;
  bool keepsHistory;
  std::map<PageId, std::vector<int>> uses;
};

// Each range of frames that can be halved remembers whether its lower half was used last.
struct Halving : Model {
  void hit(int frame) override {
    for (int span = 2; span <= size; span *= 2)
      lowerWasLast[{frame / span * span, span}] = frame % span < span / 2;
  }
  void loaded(int frame) override { hit(frame); }
  int victim() override {
    int first = 0;
    for (int span = size; span > 1; span /= 2) first += lowerWasLast[{first, span}] ? span / 2 : 0;
    return first;
  }
  std::map<std::pair<int, int>, bool> lowerWasLast;
};

struct Windowed : Model {
  explicit Windowed(int length) : window(length) {}
  bool drops(const Cell& cell, bool) const override { return now - cell.usedAt >= window; }
  int victim() override { return lowest(&Cell::usedAt); }
  int window;
};

struct ByFaultGap : Model {
  explicit ByFaultGap(int gap) : threshold(gap) {}
  bool drops(const Cell& cell, bool hit) const override {
    return !hit && now - lastMiss > threshold && cell.usedAt < lastMiss;
  }
  void missed(PageId) override { lastMiss = now; }
  int victim() override { return lowest(&Cell::usedAt); }
  int threshold;
  int lastMiss = 0;
};

struct Enhanced : Clock {
  explicit Enhanced(bool alternate) : Clock(true), alternating(alternate) {}
  bool lap(bool clears, const auto& wanted) {
    for (int i = 0; i < size; ++i, hand = (hand + 1) % size) {
      if (wanted(cells[hand])) return true;
      if (clears) cells[hand].referenced = false;
    }
    return false;
  }
  int victim() override {
    const auto best = [](const Cell& cell) { return !cell.referenced && !cell.dirty; };
    const auto second = [](const Cell& cell) { return !cell.referenced && cell.dirty; };
    if (alternating) {
      while (!lap(false, best) && !lap(true, second)) continue;
    } else if (!lap(true, best)) {
      lap(false, [](const Cell& cell) { return cell.dirty; });
    }
    return hand;
  }
  bool alternating;
};

struct Halves : Model {
  void enter(PageId page) {
    fifo.push_front(page);
    if (std::ssize(fifo) > size / 2) lru.push_front(popBack(fifo));
  }
  void hit(int frame) override {
    if (std::erase(lru, cells[frame].page) > 0) enter(cells[frame].page);
  }
  void missed(PageId page) override { enter(page); }
  int victim() override { return frameOf(popBack(lru)); }
  Queue fifo;
  Queue lru;
};

struct TwoLevels : Model {
  explicit TwoLevels(std::size_t entries) : limit(entries) {}
  void hit(int frame) override {
    counters->level1Hits += std::erase(level1, cells[frame].page);
    loaded(frame);
  }
  int victim() override { return lowest(&Cell::usedAt); }
  void loaded(int frame) override {
    level1.push_front(cells[frame].page);
    if (level1.size() > limit) level1.pop_back();
  }
  void started(int) override {
    level1.clear();
    for (int time = 1; time <= now; ++time) {
      loaded(lowest([&](const Cell& cell) { return cell.usedAt != time; }));
    }
  }
  std::size_t limit;
  Queue level1;
};

struct Drawn : Model {
  explicit Drawn(std::uint64_t seed) : random(seed) {}
  int victim() override { return static_cast<int>(random.below(size)); }
  Random random;
};

// NRU, or with `aging` the policy of that name.
struct Ticking : Model {
  Ticking(std::uint64_t period, bool byAge) : tick(period), aging(byAge) {}
  int victim() override {
    return lowest([&](const Cell& cell) {
      return std::pair(cell.referenced, aging ? ages[cell.page] : int{cell.dirty});
    });
  }
  void loaded(int frame) override { ages[cells[frame].page] = 0; }
  void afterReference() override {
    if (++references % tick != 0) return;
    for (Cell& cell : cells) {
      ages[cell.page] = ages[cell.page] / 2 + (cell.referenced ? 128 : 0);
      cell.referenced = false;
    }
  }
  std::uint64_t tick;
  bool aging;
  std::uint64_t references = 0;
  std::map<PageId, int> ages;
};

struct Sieve : Model {
  int victim() override {
    for (; cells[order[hand]].referenced; hand = (hand + 1) % order.size()) {
      cells[order[hand]].referenced = false;
    }
    const int frame = order[hand];
    std::erase(order, frame);
    if (hand == order.size()) hand = 0;
    return frame;
  }
  void loaded(int frame) override {
    cells[frame].referenced = false;
    order.push_back(frame);
  }
  std::vector<int> order;  // From the oldest.
  std::size_t hand = 0;
};

// Case by case as in the paper.
struct Arc : Model {
  static double length(const Queue& queue) { return static_cast<double>(queue.size()); }
  void replace(bool inB2) {
    const bool first = t2.empty() || (!t1.empty() && (length(t1) > p || (inB2 && length(t1) == p)));
    evicted = popBack(first ? t1 : t2);
    (first ? b1 : b2).push_front(evicted);
  }
  void toT2(PageId page) {
    for (Queue* queue : {&t1, &t2, &b1, &b2}) std::erase(*queue, page);
    t2.push_front(page);
  }
  void hit(int frame) override { toT2(cells[frame].page); }
  void missed(PageId page) override {
    if (holds(b1, page) || holds(b2, page)) {
      p = holds(b1, page) ? std::min<double>(size, p + std::max(length(b2) / length(b1), 1.0))
                          : std::max(0.0, p - std::max(length(b1) / length(b2), 1.0));
      replace(holds(b2, page));
      toT2(page);
      return;
    }
    const double total = length(t1) + length(t2) + length(b1) + length(b2);
    if (length(t1) == size) {
      evicted = popBack(t1);
    } else if (length(t1) + length(b1) == size) {
      b1.pop_back();
      replace(false);
    } else if (total >= size) {
      if (total == 2 * size) b2.pop_back();
      replace(false);
    }
    t1.push_front(page);
  }
  int victim() override { return frameOf(evicted); }
  Queue t1, t2, b1, b2;
  double p = 0;
  PageId evicted = noPage;
};

struct S3Fifo : Model {
  int smallShare() const { return std::max(1, size / 10); }
  void hit(int frame) override {
    counts[cells[frame].page] = std::min(3, counts[cells[frame].page] + 1);
  }
  void missed(PageId page) override { wasGhost = std::erase(ghosts, page) > 0; }
  int victim() override {
    hasEvicted = true;
    const bool mainIsOver = std::ssize(main) > size - smallShare();
    while (!mainIsOver && !small.empty()) {
      const PageId page = popBack(small);
      if (counts[page] < 2) {
        ghosts.push_front(page);
        if (std::ssize(ghosts) > 9 * size / 10) ghosts.pop_back();
        return frameOf(page);
      }
      counts[page] = 0;
      main.push_front(page);
    }
    while (counts[main.back()]-- > 0) main.push_front(popBack(main));
    return frameOf(popBack(main));
  }
  void loaded(int frame) override {
    counts[cells[frame].page] = 0;
    const bool toMain = wasGhost || (!hasEvicted && std::ssize(small) >= smallShare());
    (toMain ? main : small).push_front(cells[frame].page);
  }
  Queue small, main, ghosts;
  std::map<PageId, int> counts;
  bool wasGhost = false;
  bool hasEvicted = false;
};

std::unique_ptr<NaivePolicy> byKey(ByKey::Key key) {
  return std::make_unique<ByKey>(std::move(key));
}

}  // namespace

std::unique_ptr<NaivePolicy> makeNaivePolicy(const PolicySpec& spec, int frames) {
  using std::make_unique;
  const std::string_view name = spec.info().name;
  if (name == "fifo") return byKey([](const Cell& cell) { return std::pair(cell.loadedAt, 0); });
  if (name == "lru" || name == "one-level-mru") {
    return byKey([](const Cell& cell) { return std::pair(cell.usedAt, 0); });
  }
  if (name == "evict-mru")
    return byKey([](const Cell& cell) { return std::pair(-cell.usedAt, 0); });
  if (name == "lfu")
    return byKey([](const Cell& cell) { return std::pair(cell.uses, cell.usedAt); });
  if (name == "min") return make_unique<Min>(spec.value("tie") == "lru");
  if (name == "lifo") return byKey([](const Cell& cell) { return std::pair(-cell.loadedAt, 0); });
  if (name == "mfu")
    return byKey([](const Cell& cell) { return std::pair(-cell.uses, cell.loadedAt); });
  if (name == "gclock") return make_unique<Counting>(*spec.number("max"));
  if (name == "lru-k")
    return make_unique<LastUses>(*spec.number("k"), spec.value("history") == "keep");
  if (name == "plru") return make_unique<Halving>();
  if (name == "working-set") return make_unique<Windowed>(*spec.number("window"));
  if (name == "pff") return make_unique<ByFaultGap>(*spec.number("threshold"));
  if (name == "clock") return make_unique<Clock>(spec.value("load-bit") == "1");
  if (name == "second-chance-queue") return make_unique<Requeuing>(spec.value("load-bit") == "1");
  if (name == "enhanced-second-chance" && spec.value("search") == "cleaning")
    return make_unique<Cleaning>();
  if (name == "enhanced-second-chance")
    return make_unique<Enhanced>(spec.value("search") == "alternating");
  if (name == "second-chance") return make_unique<Halves>();
  if (name == "two-level-mru")
    return make_unique<TwoLevels>(spec.number("l1").value_or((frames + 1) / 2));
  if (name == "random") return make_unique<Drawn>(*spec.number("seed"));
  if (name == "nru" || name == "aging")
    return make_unique<Ticking>(*spec.number("tick"), name == "aging");
  if (name == "sieve") return make_unique<Sieve>();
  if (name == "arc") return make_unique<Arc>();
  if (name == "s3-fifo") return make_unique<S3Fifo>();
  throw std::logic_error("Write a naive model of " + std::string(name));
}

}  // namespace clockhand::test
