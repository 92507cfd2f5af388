#include "core/trace/input/encoding.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

using namespace std::string_view_literals;
using Signature = std::pair<std::string_view, std::string_view>;

constexpr auto byteOrderMarks = std::to_array<Signature>({
    {"\xef\xbb\xbf", "UTF-8"},
    {"\xff\xfe\0\0"sv, "UTF-32LE"},
    {"\0\0\xfe\xff"sv, "UTF-32BE"},
    {"\xff\xfe", "UTF-16LE"},
    {"\xfe\xff", "UTF-16BE"},
});

constexpr auto foreignKinds = std::to_array<Signature>({
    {"\x89PNG", "a PNG picture"},
    {"\xff\xd8\xff", "a JPEG picture"},
    {"GIF87a", "a GIF picture"},
    {"GIF89a", "a GIF picture"},
    {"II*\0"sv, "a TIFF picture"},
    {"MM\0*"sv, "a TIFF picture"},
    {"<svg", "an SVG picture"},
    {"%PDF-", "a PDF document"},
    {"%!PS", "a PostScript document"},
    {"{\\rtf", "an RTF document"},
    {"<?xml", "an XML document or SVG picture"},
    {"<!DOCTYPE", "a web page"},
    {"<!doctype", "a web page"},
    {"<html", "a web page"},
    {"\xd0\xcf\x11\xe0", "an office document"},
    {"\177ELF", "a program"},
    {"7z\xbc\xaf", "a 7-Zip archive"},
    {"Rar!\x1a", "a RAR archive"},
    {"\x04\x22\x4d\x18", "an LZ4 archive"},
    {"SQLite format 3", "a database"},
});

// Text has tabs and line breaks, and now and then an escape, end-of-file or separator byte.
bool isRareInText(char32_t code) {
  return code < '\t' || (code > '\r' && code < 0x1a);
}

bool isBinary(std::string_view head) {
  const std::size_t rare = countIf(head, isRareInText);
  const bool utf8 = utf8Length(head) + mostCharacterBytes > head.size();
  const bool hasZero = head.find('\0') != std::string_view::npos;
  return rare >= 2 && rare * 50 > head.size() && (hasZero || !utf8);
}

// How many of the 16-bit units are ASCII, common punctuation or full-width; 0 if one cannot be
// text.
std::size_t familiarUnits(std::string_view head, bool bigEndian) {
  std::size_t familiar = 0;
  for (std::size_t at = 0; at + 1 < head.size(); at += 2) {
    const auto high = static_cast<unsigned char>(head[bigEndian ? at : at + 1]);
    const auto low = static_cast<unsigned char>(head[bigEndian ? at + 1 : at]);
    if (high == 0 && isRareInText(low)) return 0;
    const bool punctuation = (high == 0x30 && low < 3) || (high == 0xff && low > 0 && low < 0x5f);
    if ((high == 0 && low < 0x80) || punctuation) ++familiar;
  }
  return familiar;
}

std::optional<Encoding> unmarkedUtf16(std::string_view head) {
  const std::size_t units = head.size() / 2;
  const auto zeros = static_cast<std::size_t>(std::ranges::count(head, '\0'));
  const std::size_t little = familiarUnits(head, false);
  const std::size_t big = familiarUnits(head, true);
  if (zeros * 8 <= units || std::max(little, big) * 8 <= units) return std::nullopt;
  return Encoding{little >= big ? "UTF-16LE" : "UTF-16BE"};
}

}  // namespace

std::optional<Encoding> encodingOf(std::string_view head) {
  if (!foreignKind(head).empty()) return std::nullopt;
  for (const auto& [mark, name] : byteOrderMarks) {
    // Binary records can start with these two bytes by chance.
    if (mark.size() == 2 && head.find("\0\0\0\0"sv) != std::string_view::npos) continue;
    if (head.starts_with(mark)) return Encoding{std::string(name), mark.size()};
  }
  if (const auto utf16 = unmarkedUtf16(head)) return utf16;
  if (isBinary(head)) return std::nullopt;
  return Encoding{"UTF-8"};
}

std::optional<Encoding> namedEncoding(std::string_view name, std::string_view head) {
  if (!foreignKind(head).empty()) return std::nullopt;
  const auto plain = [](std::string_view spelled) {
    std::string letters = lowercase(trimmed(spelled));
    std::erase_if(letters, [](char byte) { return byte == '-' || byte == '_'; });
    return letters;
  };
  Encoding named{std::string(trimmed(name)), 0, true};
  for (const auto& [mark, known] : byteOrderMarks) {
    if (plain(known) == plain(name)) named.name = known;
  }
  // "UTF-16" leaves the order of the bytes to the text.
  const auto found = encodingOf(head);
  if (found && plain(name).size() > 3 && plain(found->name).starts_with(plain(name))) {
    return Encoding{found->name, found->markBytes, true};
  }
  return named;
}

std::string_view foreignKind(std::string_view head) {
  for (const auto& [signature, kind] : foreignKinds) {
    if (head.starts_with(signature)) return kind;
  }
  return {};
}

}  // namespace clockhand
