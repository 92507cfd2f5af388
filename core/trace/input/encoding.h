#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace clockhand {

// How text starts. UTF-8 also stands for the code pages, which show only at a byte above 127.
struct Encoding {
  std::string name;  // As iconv knows it.
  std::size_t markBytes = 0;
  bool chosen = false;  // By the user: then UTF-8 stands for itself.
};

// The encoding of a file that starts with `head`, or nothing if it is not text.
std::optional<Encoding> encodingOf(std::string_view head);

// The same for a user who says that it is `name`.
std::optional<Encoding> namedEncoding(std::string_view name, std::string_view head);

// "a PNG picture" and the like, or "" if `head` has no well-known signature.
std::string_view foreignKind(std::string_view head);

}  // namespace clockhand
