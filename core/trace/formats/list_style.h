#pragma once

#include <cstdint>
#include <string_view>

#include "core/trace/formats/read_job.h"
#include "core/trace/syntax/access_scan.h"

namespace clockhand {

enum class NameShape : std::uint8_t { letter, numbered, other };  // A, a1, ant

NameShape nameShapeOf(std::string_view name);

// How a list is written, judged by its head.
struct ListStyle {
  Pairs pairs = Pairs::none;
  bool numeric = false;  // The pages are numbers, so a word among them is a typo.
  bool someNumbers = false;
  bool fewNames = false;               // They are strays.
  NameShape names = NameShape::other;  // That of at least half of the pages.
  bool writesWithW = false;            // "aw" is a write to a.
};

ListStyle listStyleOf(const ReadJob& job);

}  // namespace clockhand
