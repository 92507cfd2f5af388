#include "tests/core/trace/outcome.h"

#include "core/base/error.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"

namespace clockhand::test {
namespace {

Outcome outcomeOfSource(const Source& source, const ReadOptions& options) {
  try {
    Progress progress;
    const Reading reading = readTrace(source, options, progress);
    Outcome outcome{reading.format + ": " + textOf(*reading.trace)};
    for (const std::string& note : reading.remarks(options)) outcome.notes += note + "\n";
    return outcome;
  } catch (const Error& error) {
    return {std::string("error: ") + error.what()};
  }
}

}  // namespace

Outcome outcomeOf(std::string_view bytes, const ReadOptions& options) {
  return outcomeOfSource(Source::text(std::string(bytes)), options);
}

Outcome outcomeOfFile(std::string_view name, std::string_view bytes, const ReadOptions& options) {
  const ScratchFolder folder;
  return outcomeOfSource(Source::file(folder.write(name, bytes)), options);
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  all.reserve(text.size() * times);
  while (times-- > 0) all += text;
  return all;
}

}  // namespace clockhand::test
