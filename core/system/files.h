#pragma once

#include <filesystem>
#include <string_view>

namespace clockhand {

// An existing file is replaced only by a complete new one. Throws an Error that names the path
// and the cause.
void writeFile(const std::filesystem::path& path, std::string_view content);

}  // namespace clockhand
