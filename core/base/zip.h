#pragma once

#include <span>
#include <string>

namespace clockhand {

struct NamedBytes {
  std::string name;  // In ASCII, with a / after each folder.
  std::string bytes;
};

// A zip archive that stores these files as they are. They must be under 4 GB in all. Not every
// build has libarchive.
std::string zipOf(std::span<const NamedBytes> files);

}  // namespace clockhand
