#include "core/trace/input/encoding.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/lists.h"
#include "core/base/text.h"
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
  return code < '\t' || (code > '\r' && code < 0x1a) || code == 0x7f;
}

bool isBinary(std::string_view head) {
  const std::size_t rare = countIf(head, isRareInText);
  const bool utf8 = utf8Length(head) + mostCharacterBytes > head.size();
  const bool hasZero = head.find('\0') != std::string_view::npos;
  return rare >= 2 && rare * 50 > head.size() && (hasZero || !utf8);
}

// "utf16" stands for both UTF-16LE and UTF-16BE.
bool standsFor(std::string_view given, std::string_view name) {
  const auto plain = [](std::string_view spelled) {
    std::string letters = lowercase(spelled);
    std::erase_if(letters, [](char byte) { return byte == '-' || byte == '_'; });
    return letters;
  };
  return plain(given) == plain(name) || plain(given) == plain(name.substr(0, 6));
}

}  // namespace

std::optional<Encoding> encodingOf(std::string_view head, std::string_view given) {
  if (!foreignKind(head).empty()) return std::nullopt;
  // Binary records can start with a mark of two bytes by chance.
  const bool hasZeros = head.find("\0\0\0\0"sv) != std::string_view::npos;
  for (const auto& [mark, name] : byteOrderMarks) {
    const bool counts = given.empty() ? mark.size() > 2 || !hasZeros : standsFor(given, name);
    if (counts && head.starts_with(mark)) return Encoding{std::string(name), mark.size()};
  }
  for (const auto& [mark, name] : byteOrderMarks) {
    if (standsFor(given, name)) return Encoding{std::string(name)};
  }
  if (given.empty() && isBinary(head)) return std::nullopt;
  return Encoding{std::string(given)};
}

std::string_view foreignKind(std::string_view head) {
  for (const auto& [signature, kind] : foreignKinds) {
    if (head.starts_with(signature)) return kind;
  }
  return {};
}

}  // namespace clockhand
