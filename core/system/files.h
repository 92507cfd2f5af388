#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace clockhand {

// An existing file is replaced only by a complete new one. Throws an Error that names the path
// and the cause.
void writeFile(const std::filesystem::path& path, std::string_view content);

// The same for content that `produce` gives piece by piece. If it throws, nothing is changed.
void streamToFile(const std::filesystem::path& path,
                  const std::function<void(const std::function<void(std::string_view)>&)>& produce);

}  // namespace clockhand
