#include "core/system/files.h"

namespace clockhand {

void writeFile(const std::filesystem::path& path, std::string_view content) {
  streamToFile(path, [content](const auto& add) { add(content); });
}

}  // namespace clockhand
