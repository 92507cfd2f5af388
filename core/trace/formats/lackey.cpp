#include <optional>

#include <fmt/core.h>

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

// "S be9accb8,4"
std::optional<Access> accessOf(std::string_view line) {
  const std::size_t comma = line.find(',');
  if (comma == std::string_view::npos || comma < 3) return std::nullopt;
  const char kind = line.front();
  const auto address = parseAddress(withoutBlanks(line.substr(1, comma - 1)));
  if (std::string_view("ILSM").find(kind) == std::string_view::npos || !address ||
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

}  // namespace

bool looksLikeLackey(const ReadJob& job) {
  Buffer head(streamOf(job.head.text));
  LineReader lines(head, job.input);
  std::size_t fitting = 0;
  std::size_t others = 0;
  while (const auto read = lines.next()) {
    const std::string_view line = withoutBlanks(*read);
    if (line.empty() || line.starts_with('#')) continue;
    ++(accessOf(line) || isValgrindMessage(line) ? fitting : others);
  }
  return fitting > 0 && fitting >= others;
}

void readLackey(ReadJob& job) {
  const std::uint64_t pageSize = job.usePageSize();
  LineReader lines(job.input.buffer(), job.input);
  Skipped messages;
  while (const auto read = lines.next()) {
    const std::string_view line = withoutBlanks(*read);
    if (line.empty() || line.starts_with('#')) continue;
    if (const auto access = accessOf(line)) {
      job.add(lines.line(), access->op, job.builder.page(access->address / pageSize));
    } else if (isValgrindMessage(line)) {
      messages.add(lines.line());
    } else if (job.builder.length() == 0 &&
               job.input.buffer().offset() <= job.head.titleBytes + 2) {
      job.noteTitle(line);
    } else {
      job.input.fail(lines.line(),
                     fmt::format("{} is not an access, such as ' S be9accb8,4'. If it is the "
                                 "program's own output, record again with Valgrind's --log-file.",
                                 inQuotes(line)));
    }
  }
  messages.note(job.input, "line", "of Valgrind's messages");
}

}  // namespace clockhand
