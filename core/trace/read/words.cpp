#include <algorithm>

#include "core/trace/read/readers.h"
#include "core/trace/syntax/eight_bytes.h"

namespace clockhand {
namespace {

// As Java's StringTokenizer has them.
bool partsWords(char byte) {
  constexpr std::uint64_t separators =
      1ULL << ' ' | 1ULL << '\t' | 1ULL << '\n' | 1ULL << '\r' | 1ULL << '\f';
  const auto code = static_cast<unsigned char>(byte);
  return code <= ' ' && (separators >> code & 1) != 0;
}

// One bit for each of the first 64 bytes that is a space or a control byte.
std::uint64_t blanksOf(std::string_view text) {
  std::uint64_t blanks = 0;
  std::size_t at = 0;
  const std::size_t end = std::min<std::size_t>(text.size(), 64);
  for (; at + 8 <= end; at += 8) {
    blanks |= gatherTopBits(bytesBelow(loadEight(text.data() + at), ' ' + 1)) << at;
  }
  for (; at < end; ++at) blanks |= std::uint64_t{partsWords(text[at])} << at;
  return blanks;
}

class WordReader {
 public:
  explicit WordReader(ReadJob& job) : job_(job), line_(job.input.firstLine()) {}

  // Each round leaves the word that the window cuts off for the next.
  void read() {
    Buffer& buffer = job_.input.buffer();
    for (std::size_t unfinished = 0;;) {
      const std::string_view text = buffer.peek(unfinished + 1);
      if (text.size() == unfinished) return take(text, ' ');
      const std::size_t used = takeWholeWords(text, unfinished);
      unfinished = text.size() - used;
      if (unfinished > maxNameBytes) job_.input.fail(line_, tooLongText(text.substr(used)));
      buffer.skip(used);
    }
  }

 private:
  std::size_t takeWholeWords(std::string_view text, std::size_t searched) {
    std::size_t start = 0;
    for (std::size_t block = searched; block < text.size(); block += 64) {
      for (std::uint64_t blanks = blanksOf(text.substr(block)); blanks != 0; blanks &= blanks - 1) {
        const std::size_t end = block + std::countr_zero(blanks);
        if (!partsWords(text[end])) continue;
        take(text.substr(start, end - start), text[end]);
        start = end + 1;
      }
    }
    return start;
  }

  void take(std::string_view word, char separator) {
    if (word.size() > maxNameBytes) job_.input.fail(line_, tooLongText(word));
    if (!word.empty()) job_.add(line_, Op::read, job_.builder.page(word));
    const bool afterReturn = std::exchange(lastSeparator_, separator) == '\r' && word.empty();
    line_ += separator == '\r' || (separator == '\n' && !afterReturn) ? 1 : 0;
  }

  ReadJob& job_;
  LineNumber line_;
  char lastSeparator_ = ' ';
};

}  // namespace

void readLayout(ReadJob& job, const WordsPlan& /*words*/) {
  WordReader(job).read();
  if (!job.input.hadByteOrderMark() || job.input.firstLine() != 1) return;
  job.builder.notePrecedingByteOrderMark();
  job.input.note(
      "Clockhand left out the byte-order mark, an invisible character at the start of the text. "
      "Java keeps "
      "it as part of the first word, so a right program may count one more miss.");
}

}  // namespace clockhand
