#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace clockhand {

// Turns text in another encoding into UTF-8.
class TextConverter {
 public:
  // For a name such as UTF-16LE, GBK or Windows-1252. Null if the system does not know it.
  static std::unique_ptr<TextConverter> from(const std::string& encoding);

  virtual ~TextConverter() = default;

  // Appends to `text` up to the first broken or unfinished character. Returns the bytes used.
  virtual std::size_t convert(std::string_view bytes, std::string& text) = 0;
  // Appends a last letter that was held back in case an accent followed it.
  virtual void finish(std::string& /*text*/) {}
};

}  // namespace clockhand
