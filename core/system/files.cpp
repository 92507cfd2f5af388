#include "core/system/files.h"

#include "core/system/draft.h"

namespace clockhand {

void writeFile(const std::filesystem::path& path, std::string_view content) {
  streamToFile(path, [content](const auto& add) { add(content); });
}

void streamToFile(
    const std::filesystem::path& path,
    const std::function<void(const std::function<void(std::string_view)>&)>& produce) {
  const std::unique_ptr<Draft> draft = Draft::towards(path);
  produce([&](std::string_view piece) { draft->add(piece); });
  draft->finish();
}

}  // namespace clockhand
