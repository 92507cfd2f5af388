#pragma once

#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/zip.h"

namespace clockhand {

// As fopen(), for bytes, and for a name in any script.
std::FILE* openForReading(const std::string& path);

// What messages call a file.
std::string shownPath(const std::filesystem::path& path);

// A path that leads to the file behind standard input, if that is a file.
std::filesystem::path standardInputPath();

// A result must not destroy a file that it was made from. While the returned value or a copy of it
// lives, the writers below refuse these files, under any of their names.
using ProtectedInputs = std::shared_ptr<const std::vector<std::filesystem::path>>;
[[nodiscard]] ProtectedInputs protectInputs(std::vector<std::filesystem::path> files);
// Throws the UsageError with which a writer would refuse `path`.
void refuseIfInput(const std::filesystem::path& path);

// An existing file is replaced only by a complete new one. A link is followed, and stays. A stream
// such as /dev/stdout is written at its current offset. Throws an Error that names the path and the
// cause.
void writeFile(const std::filesystem::path& path, std::string_view content);

// Writes the files into a folder, which is made if need be. Other files there stay. If the name
// ends in .zip, it is an archive in place of a folder.
void writeFolder(const std::filesystem::path& path, std::span<const NamedBytes> files);

// The same as writeFile() for content that `produce` gives piece by piece. If it throws, nothing is
// changed.
void streamToFile(const std::filesystem::path& path,
                  const std::function<void(const std::function<void(std::string_view)>&)>& produce);

}  // namespace clockhand
