#include "core/trace/doubt.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace clockhand {

std::string Doubt::withFlags(const ReadOptions& given) const {
  std::string text = reason;
  for (const auto& [label, options] : alternatives) {
    // What `given` has and the alternative has not.
    ReadOptions dropped = given;
    if (!options.format.empty()) dropped.format.clear();
    if (options.pageSize) dropped.pageSize.reset();
    if (!options.column.empty()) dropped.column.clear();
    if (!options.fields.empty()) dropped.fields.clear();
    std::vector<std::string> changes;
    if (const std::string flags = flagsText(options, given); !flags.empty()) {
      changes.push_back("use " + flags);
    }
    const ReadOptions unchanged{
        .maxReferences = given.maxReferences, .lines = given.lines, .encoding = given.encoding};
    if (const std::string flags = flagsText(dropped, unchanged); !flags.empty()) {
      changes.push_back("leave out " + flags);
    }
    text += fmt::format("\n  {}: {}", label, listed(changes));
  }
  return text;
}

}  // namespace clockhand
