#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

namespace clockhand {

// A temporary file that finish() moves to its path, so a write is all or nothing. If it
// is destroyed before finish(), an old file at the path stays as it was. Every call throws an Error
// that names the path and the cause.
class AtomicFile {
 public:
  static std::unique_ptr<AtomicFile> towards(const std::filesystem::path& path);
  virtual ~AtomicFile() = default;

  virtual void add(std::string_view piece) = 0;
  virtual void finish() = 0;
};

}  // namespace clockhand
