#include "core/system/text_converter.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <utf8proc.h>

#include "core/base/text.h"
#include "core/system/windows/win32.h"

namespace clockhand {
namespace {

// UTF-16 and UTF-32, for which Windows has no code pages.
class UnicodeConverter : public TextConverter {
 public:
  UnicodeConverter(std::size_t unitBytes, bool bigEndian)
      : unitBytes_(unitBytes), bigEndian_(bigEndian) {}

  std::size_t convert(std::string_view bytes, std::string& text) override {
    std::size_t used = 0;
    for (; used + unitBytes_ <= bytes.size(); used += unitBytes_) {
      char32_t code = unitAt(bytes, used);
      if (unitBytes_ == 2 && IS_HIGH_SURROGATE(code) && used + 4 <= bytes.size() &&
          IS_LOW_SURROGATE(unitAt(bytes, used + 2))) {
        used += 2;
        code = 0x10000 + ((code & 0x3ff) << 10 | (unitAt(bytes, used) & 0x3ff));
      }
      const auto point = static_cast<utf8proc_int32_t>(code);
      if (!utf8proc_codepoint_valid(point)) break;
      std::array<utf8proc_uint8_t, 4> utf8{};
      text.append(utf8.begin(), utf8.begin() + utf8proc_encode_char(point, utf8.data()));
    }
    return used;
  }

 private:
  char32_t unitAt(std::string_view bytes, std::size_t at) const {
    char32_t unit = 0;
    for (std::size_t byte = 0; byte < unitBytes_; ++byte) {
      unit = unit << 8 |
             static_cast<unsigned char>(bytes[at + (bigEndian_ ? byte : unitBytes_ - 1 - byte)]);
    }
    return unit;
  }

  std::size_t unitBytes_;
  bool bigEndian_;
};

class CodePageConverter : public TextConverter {
 public:
  explicit CodePageConverter(UINT codePage) : codePage_(codePage) {}

  std::size_t convert(std::string_view bytes, std::string& text) override {
    if (convertAll(bytes, text)) return bytes.size();
    // Windows does not tell where it failed, so go there one character at a time.
    constexpr std::size_t longestCharacter = 4;
    std::size_t used = 0;
    for (std::size_t size = 1; size <= longestCharacter && used + size <= bytes.size(); ++size) {
      if (convertAll(bytes.substr(used, size), text)) used += std::exchange(size, 0);
    }
    return used;
  }

 private:
  bool convertAll(std::string_view bytes, std::string& text) const {
    std::wstring wide(bytes.size(), 0);
    const int size = static_cast<int>(bytes.size());
    wide.resize(MultiByteToWideChar(codePage_, MB_ERR_INVALID_CHARS, bytes.data(), size,
                                    wide.data(), size));
    text += utf8Of(wide);
    return !wide.empty();
  }

  UINT codePage_;
};

// `name` is in lower case, and has no dashes.
std::optional<std::uint64_t> codePageNamed(std::string_view name) {
  constexpr std::pair<std::string_view, UINT> named[] = {
      {"ascii", 20127},  {"big5", 950},          {"eucjp", 20932},
      {"euckr", 949},    {"gb18030", 54936},     {"gb2312", 936},
      {"gbk", 936},      {"koi8r", 20866},       {"koi8u", 21866},
      {"latin1", 28591}, {"latin2", 28592},      {"macintosh", 10000},
      {"shiftjis", 932}, {"sjis", 932},          {"tis620", 874},
      {"uhc", 949},      {"maccyrillic", 10007}, {"maccentraleurope", 10029}};
  for (const auto& [known, page] : named) {
    if (name == known) return page;
  }
  constexpr std::pair<std::string_view, UINT> numbered[] = {
      {"cp", 0}, {"ibm", 0}, {"windows", 0}, {"iso8859", 28590}};
  for (const auto& [prefix, first] : numbered) {
    if (!name.starts_with(prefix)) continue;
    if (const auto number = parseUnsigned(name.substr(prefix.size()))) return first + *number;
  }
  return std::nullopt;
}

}  // namespace

std::unique_ptr<TextConverter> TextConverter::from(const std::string& encoding) {
  std::string name = lowercase(encoding);
  std::erase_if(name, [](char letter) { return letter == '-' || letter == '_'; });
  for (const auto& [form, unitBytes] : {std::pair{"utf16", 2}, {"utf32", 4}}) {
    if (!name.starts_with(form)) continue;
    const std::string order = name.substr(5);
    if (!order.empty() && order != "le" && order != "be") return nullptr;
    return std::make_unique<UnicodeConverter>(unitBytes, order == "be");
  }
  if (name == "gb18030" && !IsValidCodePage(54936)) name = "gbk";  // Wine has only this subset.
  const auto page = codePageNamed(name);
  if (!page || *page > 0xffff || !IsValidCodePage(static_cast<UINT>(*page))) return nullptr;
  return std::make_unique<CodePageConverter>(static_cast<UINT>(*page));
}

}  // namespace clockhand
