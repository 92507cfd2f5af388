#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/check/figure.h"
#include "core/check/lab/cases.h"
#include "core/system/process.h"

namespace clockhand {

enum class Fault {
  none,
  wrongRatio,
  wrongForm,
  noOutput,
  extraOutput,
  endlessOutput,
  crash,
  errorStatus,
  hang,
  inputUnread,
};

// One run of a program, judged.
struct Trial {
  LabCase input;
  ProgramRun run;
  Fraction right;
  std::optional<std::uint64_t> printed;  // The ratio in its output, in hundredths of a percent.
  Fault fault = Fault::none;

  std::string expectedOutput() const;  // Without the newline.
  // Whether the printed ratio is off by more than any rounding.
  bool miscounted() const;
};

// The output must be the lab's one line; white space after it does not matter.
Trial judge(LabCase input, ProgramRun run);

// Whether `ratio` is nearest to these hundredths of a percent. Both neighbours of a tie are.
bool roundsTo(Fraction ratio, std::uint64_t hundredths);

}  // namespace clockhand
