#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/formats/readers.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/records.h"

namespace clockhand {
namespace {

struct Access {
  Op op;
  std::uint64_t address;
};

bool isAccessKind(char letter) {
  return letter == 'I' || letter == 'L' || letter == 'S' || letter == 'M';
}

// "S be9accb8,4"
std::optional<Access> accessOf(std::string_view line) {
  const std::size_t comma = line.find(',');
  if (comma == std::string_view::npos || comma < 3) return std::nullopt;
  const char kind = line.front();
  const auto address = parseAddress(withoutBlanks(line.substr(1, comma - 1)));
  if (!isAccessKind(kind) || !address ||
      roleOf(firstCharacter(line.substr(1)).code) != Role::space ||
      !parseUnsigned(trimmed(line.substr(comma + 1)))) {
    return std::nullopt;
  }
  return Access{kind == 'S' || kind == 'M' ? Op::write : Op::read, *address};
}

// "==123== text" or "--123-- text", perhaps with a time before the process number.
bool isValgrindMessage(std::string_view line) {
  const std::string_view fence = line.substr(0, 2);
  if ((fence != "==" && fence != "--" && fence != "**") || line.size() < 5) return false;
  const std::size_t end = line.find_first_not_of("0123456789:. ", 2);
  return isDigit(line[2]) && end != std::string_view::npos && line.substr(end).starts_with(fence);
}

// Output that does not end its line has the next access behind it: "Name:  S be9accb8,4".
std::optional<Access> accessAfterOutput(std::string_view line) {
  constexpr std::size_t leastDigits = 8;
  const std::size_t gap = line.rfind(' ');
  if (gap == std::string_view::npos || gap < 2 || line.find(',', gap) <= gap + leastDigits)
    return std::nullopt;
  if (line.substr(gap - 2, 2) == "I ") return accessOf(line.substr(gap - 2));
  return line[gap - 2] == ' ' ? accessOf(line.substr(gap - 1)) : std::nullopt;
}

// It starts as an access does, so it is hardly the program's output.
bool isBrokenAccess(std::string_view line) {
  if (line.size() < 3 || line[1] != ' ' || line[0] < 'A' || line[0] > 'Z') return false;
  const std::string_view rest = trimmed(line.substr(1));
  const std::size_t comma = rest.find(',');
  if (!isAccessKind(line[0]))
    return comma != std::string_view::npos && parseAddress(rest.substr(0, comma)) &&
           parseUnsigned(rest.substr(comma + 1));
  return rest.size() >= 4 && rest.find(' ') == std::string_view::npos &&
         hasDigit(rest.substr(0, 4));
}

}  // namespace

bool looksLikeLackey(const ReadJob& job) {
  Buffer head(streamOf(job.head.text));
  LineReader lines(head, job.input);
  std::size_t fitting = 0;
  std::size_t others = 0;
  bool hasBanner = false;
  while (const auto read = lines.next()) {
    const std::string_view line = withoutBlanks(*read);
    if (line.empty() || line.starts_with('#')) continue;
    ++(accessOf(line) || isValgrindMessage(line) ? fitting : others);
    hasBanner =
        hasBanner || (isValgrindMessage(line) && line.find("Lackey") != std::string_view::npos);
  }
  return hasBanner || (fitting > 0 && fitting >= others);
}

void readLackey(ReadJob& job) {
  const std::uint64_t pageSize = job.usePageSize();
  LineReader lines(job.input.buffer(), job.input);
  Skipped messages;
  Skipped output;
  while (const auto read = lines.next()) {
    const std::string_view line = withoutBlanks(*read);
    if (line.empty() || line.starts_with('#')) continue;
    if (const auto access = accessOf(line)) {
      job.add(lines.line(), access->op, job.builder.page(access->address / pageSize));
    } else if (isValgrindMessage(line)) {
      messages.add(lines.line());
    } else if (job.builder.length() == 0 && lines.line() < job.head.lineAfterTitle &&
               !messages.any()) {
      job.noteTitle(line);
    } else if (const auto behind = accessAfterOutput(line)) {
      output.add(lines.line());
      job.add(lines.line(), behind->op, job.builder.page(behind->address / pageSize));
    } else if (isBrokenAccess(line)) {
      job.input.fail(
          lines.line(),
          fmt::format("{} is not an access, such as ' S be9accb8,4'. Correct or remove it.",
                      inQuotes(line)));
    } else {
      output.add(lines.line());
    }
  }
  messages.note(job.input, "line", "of Valgrind's messages");
  output.note(job.input, "line", "of the traced program's own output");
}

}  // namespace clockhand
