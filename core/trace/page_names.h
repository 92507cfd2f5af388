#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/reference.h"

namespace clockhand {

// What the input called a page: an integer of 64 bits and a sign, or a name.
struct PageKey {
  enum class Kind : std::uint8_t { number, negative, name };

  Kind kind = Kind::number;
  std::uint64_t magnitude = 0;
  std::string_view name;  // UTF-8

  bool operator==(const PageKey&) const = default;
};

inline PageKey nameKey(std::string_view name) {
  return {PageKey::Kind::name, 0, name};
}
// The key of a decimal or 0x integer from -2^63 to 2^64 - 1.
std::optional<PageKey> integerKey(std::string_view text);

// A page as it is shown: "7", "-0x1f", or its name.
std::string pageText(PageKey page, bool hexadecimal);
void appendPageName(std::string& text, PageKey page, bool hexadecimal);

// Maps a page's id to what the user calls it.
class PageNames {
 public:
  PageId size() const { return static_cast<PageId>(kinds_.size()); }
  bool allNumbers() const { return nameEnds_.size() == 1; }

  // A key's name is valid until the next add().
  PageKey key(PageId page) const;
  std::string text(PageId page) const;

  // The page that is shown as `typed`, or that has this value in decimal or hexadecimal.
  // Takes time in proportion to the number of pages.
  std::optional<PageId> find(std::string_view typed) const;

  // find() for each page of `others`, in one pass. noPage where there is none.
  std::vector<PageId> findEach(const PageNames& others) const;

  // Pages that come from addresses are shown in hexadecimal.
  bool hexadecimal() const { return hexadecimal_; }
  void setHexadecimal(bool on) { hexadecimal_ = on; }

  // The pages are the words of a text that began with a byte-order mark, which Java would keep.
  bool followByteOrderMark() const { return followByteOrderMark_; }
  void setFollowByteOrderMark() { followByteOrderMark_ = true; }

  // `key` must be new. Throws an Error when there is no id left.
  PageId add(PageKey key);

 private:
  std::vector<PageKey::Kind> kinds_;
  std::vector<std::uint64_t> values_;  // The magnitude, or an index into nameEnds_.
  std::vector<std::size_t> nameEnds_{0};
  std::string letters_;
  bool hexadecimal_ = false;
  bool followByteOrderMark_ = false;
};

}  // namespace clockhand
