#pragma once

#include <optional>
#include <string_view>

namespace clockhand {

// How text starts. UTF-8 also stands for the code pages, which show only at a byte above 127.
struct Encoding {
  std::string_view name;  // As iconv knows it.
  std::size_t markBytes = 0;
};

// The encoding of a file that starts with `head`, or nothing if it is not text.
std::optional<Encoding> encodingOf(std::string_view head);

// "GBK" or "Windows-1252" for a sample that is not UTF-8.
std::string_view codePageOf(std::string_view sample);

// "a PNG picture" and the like, or "" if `head` has no well-known signature.
std::string_view foreignKind(std::string_view head);

}  // namespace clockhand
