#include "core/check/lab/diagnosis.h"

#include <algorithm>
#include <array>

namespace clockhand {
namespace {

// A way from a ratio to its printed digits.
struct Printing {
  std::string_view name;  // Empty for the right one.
  std::string_view sentence;
  bool (*gives)(Fraction ratio, std::uint64_t hundredths);
};

// Floating point leaves an exact ratio a hair to either side, so these allow both results there.
bool cutsTo(Fraction ratio, std::uint64_t digits, std::uint64_t scale) {
  return digits * ratio.whole <= ratio.part * scale &&
         ratio.part * scale <= (digits + 1) * ratio.whole;
}

constexpr std::array<Printing, 5> printings{{
    {"", "", roundsTo},
    {"Truncating",
     "The digits after the second decimal are cut off. Round to the nearest, as printf's %.2f "
     "does.",
     [](Fraction ratio, std::uint64_t printed) { return cutsTo(ratio, printed, 10'000); }},
    {"Rounding up", "The ratio is always rounded up. Round to the nearest, as printf's %.2f does.",
     [](Fraction ratio, std::uint64_t printed) {
       return printed == 0 ? ratio.part == 0 : cutsTo(ratio, printed - 1, 10'000);
     }},
    {"Integer division", "The ratio loses its decimals. Divide in floating point.",
     [](Fraction ratio, std::uint64_t printed) {
       return printed == ratio.part * 100 / ratio.whole * 100;
     }},
    {"Always 0", "No hit is ever counted, or the hits are divided by the references in integers.",
     [](Fraction, std::uint64_t printed) { return printed == 0; }},
}};

struct Theory {
  SlipSet slips;
  const Printing* printing;

  std::size_t size() const { return slips.size() + (printing->name.empty() ? 0 : 1); }
};

struct Evidence {
  const Trial* trial;
  SlipRunner runner;

  bool supports(const Theory& theory) {
    Progress progress;
    const auto counts = runner.counts(theory.slips, progress);
    return counts && (counts->references == 0 ||
                      theory.printing->gives({counts->hits, counts->references}, *trial->printed));
  }
};

std::vector<Theory> theoriesOf(std::span<const Slip> slips) {
  std::vector<Theory> theories;
  for (const SlipSet& set : slipSets(slips)) {
    for (const Printing& printing : printings) theories.push_back({set, &printing});
  }
  std::ranges::stable_sort(theories, {}, &Theory::size);
  return theories;
}

}  // namespace

std::vector<Slip> diagnose(std::span<const Trial> trials) {
  // With fewer outputs, some slip would fit by chance.
  constexpr std::size_t leastEvidence = 8;

  std::vector<Evidence> evidence;
  std::optional<Evidence> loneZero;
  for (const Trial& trial : trials) {
    if (!trial.printed || trial.input.frames < 2) continue;
    Evidence piece{&trial, SlipRunner(trial.input.problem())};
    if (!trial.input.hasPageZero()) {
      evidence.push_back(std::move(piece));
    } else if (trial.input.pages.size() == 1) {
      loneZero = std::move(piece);
    }
  }
  if (evidence.size() < leastEvidence) return {};

  const std::vector<Slip> slips = programSlipsFor(evidence.front().trial->input.problem().spec);
  for (const Theory& theory : theoriesOf(slips)) {
    const auto supports = [&](Evidence& piece) { return piece.supports(theory); };
    if (!std::ranges::all_of(evidence, supports)) continue;
    std::vector<Slip> found;
    for (const Slip* slip : theory.slips) found.push_back(*slip);
    if (!theory.printing->name.empty()) {
      found.push_back({std::string(theory.printing->name), std::string(theory.printing->sentence)});
    }
    // What becomes of a false page 0 depends on the program, but its first hit gives it away.
    if (loneZero && loneZero->trial->printed == 10'000 && !supports(*loneZero)) {
      found.push_back(emptyFrameSlip());
    }
    return found;
  }
  return {};
}

}  // namespace clockhand
