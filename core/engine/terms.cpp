#include "core/engine/terms.h"

#include "core/base/text.h"

namespace clockhand {

std::string Terms::fill(std::string_view pattern) const {
  std::string text;
  for (std::size_t open = 0; (open = pattern.find('<')) != pattern.npos;) {
    const std::string_view field = pattern.substr(open, pattern.find('>', open) + 1 - open);
    const std::string name = lowercase(field);
    const std::string* noun = name == "<page>"      ? &page
                              : name == "<frame>"   ? &frame
                              : name == "<frames>"  ? &frames
                              : name == "<a frame>" ? &aFrame
                                                    : nullptr;
    text += pattern.substr(0, open);
    text += !noun ? "<" : name == field ? *noun : capitalised(*noun);
    pattern.remove_prefix(open + (noun ? field.size() : 1));
  }
  return text.append(pattern);
}

std::string Terms::countedFrames(std::uint64_t count) const {
  return counted(count, frame, frames);
}

}  // namespace clockhand
