#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/trace/rows/columns.h"

namespace clockhand {

// What the columns of a sample say about their roles.
struct LayoutGuess {
  enum class Confidence : std::uint8_t {
    none,   // Nothing speaks against a list or a text.
    doubt,  // It can be read as a list, but the columns differ as those of a list would not.
    lost,   // It is rows, with more than one way to read them.
    sure,
  };

  bool findsRows() const { return confidence != Confidence::none; }
  bool isLost() const { return confidence == Confidence::lost; }
  bool isSure() const { return confidence == Confidence::sure; }

  Confidence confidence = Confidence::none;
  std::string reason;  // Whole sentences. With `sure` it is a doubt about an ignored column.
  // The likeliest first; there is one whenever a column could hold pages. With `sure` the first
  // has an operation.
  std::vector<Fields> choices;
};

// With `addresses` the user has given a page size.
LayoutGuess guessLayout(const RowSample& sample, bool addresses);

}  // namespace clockhand
