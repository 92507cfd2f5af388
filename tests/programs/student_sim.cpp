// A simulator as other courses assign it, which shares no code with Clockhand. It is right, except
// for the slips that its last arguments name. The first argument is the calling convention:
//
//   file FRAMES FILE POLICY   a page on each line of the file
//   list FRAMES 1,2,3 POLICY  the pages in one argument
//   header POLICY             on standard input: the frames, the count, the pages
//   sentinel POLICY           on standard input: the frames, a word, the pages, -1
//   hex FILE FRAMES POLICY    lines such as "0041f7a0 R" or "0041f7a0,4 R"

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

#include "faults.h"

namespace {

std::vector<std::string> arguments;

bool has(const char* word) {
  return std::ranges::count(arguments, word) > 0;
}

struct Use {
  std::int64_t page = 0;
  bool write = false;
};

struct Frame {
  std::int64_t page = 0;
  std::size_t loaded = 0;
  std::size_t used = 0;
  bool bit = true;
  bool dirty = false;
};

class Memory {
 public:
  Memory(std::size_t frames, std::vector<Use> uses)
      : uses_(std::move(uses)),
        ways_(has("two-way") ? 2 : frames),
        sets_(frames / ways_),
        hands_(sets_.size()) {}

  void run() {
    for (; now_ < uses_.size(); ++now_) access(uses_[now_]);
    for (const std::vector<Frame>& set : sets_) {
      if (endSync_) writes += std::ranges::count_if(set, &Frame::dirty);
    }
  }

  std::int64_t faults = 0;
  std::int64_t evictions = 0;
  std::int64_t writes = 0;

 private:
  void access(const Use& use) {
    const std::size_t index = use.page % sets_.size();
    std::vector<Frame>& set = sets_[index];
    const auto found = std::ranges::find(set, use.page, &Frame::page);
    const bool hit = found != set.end();
    if (hit) {
      found->used = now_;
      found->bit = found->bit || !bitNotSet_;
      found->dirty = use.write || (found->dirty && !dirtyLost_);
    }
    if (window_ > 0) release(set, [&](const Frame& frame) { return frame.used + window_ <= now_; });
    if (hit) return;

    ++faults;
    if (pff_ && now_ - lastFault_ > 2) {
      release(set, [&](const Frame& frame) { return frame.used < lastFault_; });
    }
    lastFault_ = now_;
    Frame fresh{use.page, now_, now_, true, use.write};
    // From frame 100 on, filling a frame unmaps its zeroed owner.
    if (unmapsZero_ && set.size() >= 100 && set.size() < ways_) {
      for (Frame& frame : set) frame.page = frame.page == 0 ? -1 : frame.page;
    }
    if (set.size() < ways_ || neverEvicts_) return set.push_back(fresh);
    Frame& victim = victimIn(set, hands_[index]);
    count(victim);
    fresh.dirty = fresh.dirty || (dirtyKept_ && victim.dirty);
    victim = fresh;
  }

  void count(const Frame& victim) {
    ++evictions;
    writes += victim.dirty ? 1 : 0;
  }

  void release(std::vector<Frame>& set, const auto& leaves) {
    for (const Frame& frame : set) {
      if (leaves(frame)) count(frame);
    }
    std::erase_if(set, leaves);
  }

  Frame& victimIn(std::vector<Frame>& set, std::size_t& hand) const {
    if (fifo_) return *std::ranges::min_element(set, {}, &Frame::loaded);
    if (min_) {
      return *std::ranges::max_element(set, {}, [&](const Frame& frame) {
        return std::ranges::find(uses_.begin() + static_cast<std::ptrdiff_t>(now_), uses_.end(),
                                 frame.page, &Use::page);
      });
    }
    if (!clock_) return *std::ranges::min_element(set, {}, &Frame::used);
    for (;;) {
      Frame& frame = set[hand];
      hand = (hand + 1) % set.size();
      if (!frame.bit) return frame;
      frame.bit = false;
    }
  }

  std::vector<Use> uses_;
  std::size_t ways_;
  std::vector<std::vector<Frame>> sets_;
  std::vector<std::size_t> hands_;
  std::size_t now_ = 0;
  std::size_t lastFault_ = 0;

  bool fifo_ = has("fifo");
  bool min_ = has("min");
  bool clock_ = has("clock");
  bool pff_ = has("pff");
  std::size_t window_ = has("working-set") ? 4 + (has("window-too-long") ? 1 : 0) : 0;
  bool bitNotSet_ = has("bit-not-set");
  bool dirtyLost_ = has("dirty-lost");
  bool dirtyKept_ = has("dirty-kept");
  bool unmapsZero_ = has("unmaps-zero");
  bool neverEvicts_ = has("never-evicts");
  bool endSync_ = has("dirty-at-end");
};

std::vector<Use> pagesIn(std::istream&& text) {
  std::vector<Use> uses;
  for (std::int64_t page = 0; text >> page && page >= 0; text.ignore()) uses.push_back({page});
  return uses;
}

std::vector<Use> addressesIn(std::istream&& text) {
  const int shift = has("small-pages") ? 10 : 12;
  std::vector<Use> uses;
  char op = 0;
  const std::uint64_t mask = has("32-bits") ? UINT32_MAX : UINT64_MAX;
  for (std::uint64_t address = 0; (text >> std::hex >> address).ignore(9, ' ') >> op;) {
    uses.push_back({static_cast<std::int64_t>((address & mask) >> shift), op == 'W'});
  }
  return uses;
}

void misbehave(const Memory& memory, const std::vector<Use>& uses) {
  if (has("hangs-at-eviction") && memory.evictions > 0) hang();
  if (has("small-table") && std::ranges::max(uses, {}, &Use::page).page >= 100) crash();
  if (!has("greedy")) return;
  const std::vector<char> block(200 << 20, 'x');
  std::fwrite(&block[uses.size()], 1, 1, stderr);
  hang();
}

}  // namespace

int main(int argc, char** argv) {
  arguments.assign(argv + 1, argv + argc);
  std::size_t frames = 0;
  std::vector<Use> uses;
  if (has("hex")) {
    frames = std::stoul(arguments[2]);
    uses = addressesIn(std::ifstream(arguments[1]));
  } else if (has("file") || has("list")) {
    frames = std::stoul(arguments[1]);
    uses = has("file") ? pagesIn(std::ifstream(arguments[2]))
                       : pagesIn(std::istringstream(arguments[2]));
  } else {
    std::string second;
    std::cin >> frames >> second;
    uses = pagesIn(std::move(std::cin));
    if (has("header") && std::stoul(second) != uses.size()) return 1;
  }

  Memory memory(frames, uses);
  memory.run();
  misbehave(memory, uses);
  if (has("hex")) {
    std::cout << "total memory frames: " << frames << "\ntotal disk reads: " << memory.faults
              << "\ntotal disk writes: " << memory.writes << '\n';
  } else {
    std::cout << "Page Faults = " << memory.faults << ", Hits = " << uses.size() - memory.faults
              << "\nReplacements: " << memory.evictions << '\n';
  }
}
