#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/base/lists.h"

namespace clockhand {

// What a user should know about how an input was read.
struct Note {
  enum class Kind : std::uint8_t {
    layout,  // Where the arrays of a program lie.

    general,
    skipped,   // Lines that hold no reference.
    notation,  // A short form that was written out.
    columns,   // The columns of a table that were taken.
    encoding,  // The guess of a code page.
  };

  std::string text;  // Whole sentences, which name no flag.
  Kind kind = Kind::general;

  bool operator==(const Note&) const = default;
};

inline std::vector<std::string> textsOf(const std::vector<Note>& notes) {
  return transformed(notes, &Note::text);
}

}  // namespace clockhand
