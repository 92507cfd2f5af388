#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace clockhand {

struct Encoding {
  std::string name;  // Empty if only the text itself can tell.
  std::size_t markBytes = 0;
};

// The encoding that is `given`, or else that a byte-order mark names, for a file that starts with
// `head`. Nothing if the file is not text.
std::optional<Encoding> encodingOf(std::string_view head, std::string_view given);

// "a PNG picture" and the like, or "" if `head` has no well-known signature.
std::string_view foreignKind(std::string_view head);

}  // namespace clockhand
