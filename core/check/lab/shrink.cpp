#include "core/check/lab/shrink.h"

#include <algorithm>
#include <map>

namespace clockhand {
namespace {

// Pages become 1, 2, 3, ... in the order of their first use; page 0 stays.
LabCase renumbered(LabCase input) {
  std::map<std::uint64_t, std::uint64_t> numbers{{0, 0}};
  for (std::uint64_t& page : input.pages)
    page = numbers.emplace(page, numbers.size()).first->second;
  return input;
}

class Shrinker {
 public:
  Shrinker(LabCase failing, const std::function<bool(const LabCase&)>& fails,
           const std::function<bool()>& mayGoOn)
      : best_(std::move(failing)), fails_(fails), mayGoOn_(mayGoOn) {}

  LabCase run() {
    for (LabCase before; before != best_;) {
      before = best_;
      lowerFrames();
      dropReferences();
    }
    if (LabCase plain = renumbered(best_); plain != best_) adopt(std::move(plain));
    return best_;
  }

 private:
  bool adopt(LabCase candidate) {
    if (!mayGoOn_() || !fails_(candidate)) return false;
    best_ = std::move(candidate);
    return true;
  }

  void lowerFrames() {
    for (const std::uint32_t frames : {2U, 3U, 4U, 5U, best_.frames / 2, best_.frames - 1}) {
      if (frames >= 2 && frames < best_.frames) adopt({frames, best_.algorithm, best_.pages});
    }
  }

  // Runs of half the input, then of a quarter, and so on; from the end, which is least missed.
  void dropReferences() {
    for (std::size_t run = best_.pages.size() / 2; run > 0; run /= 2) {
      // What stays long fails by its length, and would cost a run for each reference.
      if (best_.pages.size() > 500 && run < best_.pages.size() / 8) return;
      for (std::size_t end = best_.pages.size(); end >= run && mayGoOn_(); end -= run) {
        if (run == best_.pages.size()) break;
        LabCase candidate = best_;
        const auto last = candidate.pages.begin() + static_cast<std::ptrdiff_t>(end);
        candidate.pages.erase(last - static_cast<std::ptrdiff_t>(run), last);
        adopt(std::move(candidate));
      }
    }
  }

  LabCase best_;
  const std::function<bool(const LabCase&)>& fails_;
  const std::function<bool()>& mayGoOn_;
};

}  // namespace

LabCase shrink(LabCase failing, const std::function<bool(const LabCase&)>& fails,
               const std::function<bool()>& mayGoOn) {
  return Shrinker(std::move(failing), fails, mayGoOn).run();
}

}  // namespace clockhand
