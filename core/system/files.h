#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace clockhand {

// As fopen(), for bytes, and for a name in any script.
std::FILE* openForReading(const std::string& path);

// An existing file is replaced only by a complete new one. A link is followed, and stays. A stream
// such as /dev/stdout is written where it stands. Throws an Error that names the path and the
// cause.
void writeFile(const std::filesystem::path& path, std::string_view content);

// The same for content that `produce` gives piece by piece. If it throws, nothing is changed.
void streamToFile(const std::filesystem::path& path,
                  const std::function<void(const std::function<void(std::string_view)>&)>& produce);

}  // namespace clockhand
