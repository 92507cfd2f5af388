#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include <fmt/format.h>

namespace clockhand {

// The nouns that a course uses for one kind of cache. Paging has pages in frames, a processor's
// cache has blocks in lines, and a TLB has pages in entries.
//
// A sentence that must suit them all has a field for each noun: <page>, <frame>, <frames> or
// <a frame>, or with a capital <Page>, <Frame> and so on. "<page>s" is the plural.
struct Terms {
  std::string page = "page";
  std::string frame = "frame";
  std::string frames = "frames";
  std::string aFrame = "a frame";

  // Any other text in angle brackets stays.
  std::string fill(std::string_view pattern) const;
  // The arguments may be users' text, since no field is looked for in them.
  std::string format(std::string_view pattern, const auto&... arguments) const {
    return fmt::format(fmt::runtime(fill(pattern)), arguments...);
  }
  std::string countedFrames(std::uint64_t count) const;  // "3 lines"
};

}  // namespace clockhand
