#pragma once

#include "core/trace/formats/head.h"

namespace clockhand {

// How a list is written, judged by its head.
struct ListStyle {
  enum class Pairs { none, operationFirst, pageFirst };

  Pairs pairs = Pairs::none;
  bool numeric = false;  // The pages are numbers, so a word among them is a typo.
  bool someNumbers = false;
};

ListStyle listStyleOf(const Head& head);

}  // namespace clockhand
