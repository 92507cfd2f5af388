#include "core/check/program/shrink.h"

#include <algorithm>
#include <map>

namespace clockhand {
namespace {

// An input that stays longer probably fails because of its length, and shrinking it fully would
// cost a run for each reference.
constexpr std::size_t longestShrunkInFull = 500;

// Pages become 1, 2, 3, ... in the order of their first use; page 0 stays.
TestCase renumbered(TestCase input) {
  std::map<std::uint64_t, std::uint64_t> numbers{{0, 0}};
  for (TestCase::Use& use : input.uses)
    use.page = numbers.emplace(use.page, numbers.size()).first->second;
  return input;
}

TestCase firstOf(const TestCase& input, std::size_t length) {
  if (input.repeatedTo > 0 && length > longestShrunkInFull)
    return {input.frames, input.uses, static_cast<std::uint32_t>(length)};
  TestCase shorter{input.frames};
  for (std::size_t index = 0; index < length; ++index) shorter.uses.push_back(input[index]);
  return shorter;
}

class Shrinker {
 public:
  Shrinker(TestCase failing, std::span<const std::uint32_t> sizes,
           const std::function<bool(const TestCase&)>& fails, const std::function<bool()>& mayGoOn)
      : best_(std::move(failing)),
        sizes_(std::ranges::lower_bound(sizes, 2U), sizes.end()),
        fails_(fails),
        mayGoOn_(mayGoOn) {}

  TestCase run() {
    cutShort();
    if (best_.length() > longestShrunkInFull && best_.repeatedTo > 0) {
      if (!sizes_.empty() && sizes_.front() < best_.frames)
        adopt({sizes_.front(), best_.uses, best_.repeatedTo});
      return best_;
    }
    for (TestCase before; before != best_;) {
      before = best_;
      lowerFrames();
      dropReferences();
    }
    adopt(renumbered(best_));
    simplify([](TestCase::Use& use) { use.write = false; });
    simplify([](TestCase::Use& use) { use.offset = 0; });
    return best_;
  }

 private:
  bool adopt(TestCase candidate) {
    if (candidate == best_ || !mayGoOn_() || !fails_(candidate)) return false;
    best_ = std::move(candidate);
    return true;
  }

  // Bisects a long input, until the length at which it starts to fail is known to a twentieth.
  void cutShort() {
    std::size_t passing = 0;
    while (best_.length() > longestShrunkInFull && best_.length() - passing > best_.length() / 20 &&
           mayGoOn_()) {
      const std::size_t length = passing == 0 ? best_.length() / 8 : (passing + best_.length()) / 2;
      if (!adopt(firstOf(best_, length))) passing = length;
    }
  }

  void lowerFrames() {
    const auto below = [&] {
      return static_cast<std::size_t>(std::ranges::lower_bound(sizes_, best_.frames) -
                                      sizes_.begin());
    };
    for (const std::size_t index : {std::size_t{0}, std::size_t{1}, std::size_t{2}, std::size_t{3},
                                    below() / 2, below() * 3 / 4, below() - 1}) {
      if (index < below()) adopt({sizes_[index], best_.uses});
    }
  }

  // Tries to drop chunks of half the input, then of a quarter, and so on, starting from the end.
  void dropReferences() {
    for (std::size_t run = best_.uses.size() / 2; run > 0; run /= 2) {
      if (best_.uses.size() > longestShrunkInFull && run < best_.uses.size() / 8) return;
      for (std::size_t end = best_.uses.size(); end >= run && mayGoOn_(); end -= run) {
        if (run == best_.uses.size()) break;
        TestCase candidate = best_;
        const auto last = candidate.uses.begin() + static_cast<std::ptrdiff_t>(end);
        candidate.uses.erase(last - static_cast<std::ptrdiff_t>(run), last);
        adopt(std::move(candidate));
      }
    }
  }

  // All references at once, or else each by itself.
  void simplify(void (*change)(TestCase::Use&)) {
    constexpr std::size_t mostTriedSingly = 20;
    TestCase candidate = best_;
    std::ranges::for_each(candidate.uses, change);
    if (adopt(candidate) || best_.uses.size() > mostTriedSingly) return;
    for (std::size_t index = 0; index < best_.uses.size(); ++index) {
      candidate = best_;
      change(candidate.uses[index]);
      adopt(candidate);
    }
  }

  TestCase best_;
  std::span<const std::uint32_t> sizes_;
  const std::function<bool(const TestCase&)>& fails_;
  const std::function<bool()>& mayGoOn_;
};

}  // namespace

TestCase shrink(TestCase failing, std::span<const std::uint32_t> sizes,
                const std::function<bool(const TestCase&)>& fails,
                const std::function<bool()>& mayGoOn) {
  return Shrinker(std::move(failing), sizes, fails, mayGoOn).run();
}

}  // namespace clockhand
