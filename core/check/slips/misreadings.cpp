#include "core/check/slips/misreadings.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/index_list.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/trace_builder.h"

namespace clockhand {
namespace {

// `rewrite(builder, step)` adds what takes the place of a step.
TracePtr rebuilt(std::span<const Reference> steps, Progress& progress, const auto& rewrite) {
  TraceBuilder builder(highestMaxReferences);
  for (const Reference step : steps) {
    rewrite(builder, step);
    progress.stopIfCancelled();
  }
  return builder.finish();
}

// The same for the preload, and then for the steps.
TracePtr rewritten(const Trace& trace, Progress& progress, const auto& rewrite) {
  const TracePtr preload =
      trace.preload().empty() ? nullptr : rebuilt(trace.preload(), progress, rewrite);
  return withPreload(rebuilt(trace.steps(), progress, rewrite), preload);
}

void copyStep(TraceBuilder& builder, const Trace& trace, Reference step) {
  builder.add(step.op(), step.hasPage() ? builder.page(trace.names().key(step.page())) : 0);
}

// `reread(word, take)` calls `take` with each word that it sees in this one.
TracePtr withWordsReread(const Trace& trace, Progress& progress, const auto& reread) {
  return rewritten(trace, progress, [&](TraceBuilder& builder, Reference step) {
    const PageKey key = step.hasPage() ? trace.names().key(step.page()) : PageKey{};
    if (key.kind != PageKey::Kind::name) return copyStep(builder, trace, step);
    reread(key.name, [&](std::string_view word) {
      if (!word.empty()) builder.add(step.op(), builder.page(word));
    });
  });
}

// `spaceLength(text)` is the number of bytes of the space that the text starts with, or 0.
TracePtr splitAt(const Trace& trace, Progress& progress,
                 std::size_t (*spaceLength)(std::string_view)) {
  return withWordsReread(trace, progress, [&](std::string_view word, const auto& take) {
    std::size_t start = 0;
    for (std::size_t at = 0; at < word.size();) {
      const std::size_t length = spaceLength(word.substr(at));
      if (length > 0) {
        take(word.substr(start, at - start));
        start = at + length;
      }
      at += std::max<std::size_t>(length, 1);
    }
    take(word.substr(start));
  });
}

// Character.isWhitespace, less what already separates words.
std::size_t scannerSpaceLength(std::string_view text) {
  static constexpr std::array<std::string_view, 15> wide{
      "\u1680", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006",
      "\u2008", "\u2009", "\u200a", "\u2028", "\u2029", "\u205f", "\u3000"};
  if (text[0] == '\v' || (text[0] >= '\x1c' && text[0] <= '\x1f')) return 1;
  const bool isWide = (text[0] & 0xF0) == 0xE0 && contains(wide, text.substr(0, 3));
  return isWide ? 3 : 0;
}

void addWordsOfLine(TraceBuilder& builder, std::string_view line, const Splitting& splitting) {
  using enum Splitting::EmptyWords;
  const auto add = [&](std::string_view word) {
    // An empty word is named by a line break, which no real word is.
    builder.add(Op::read, builder.page(word.empty() ? "\n" : word));
  };
  if (line.empty() && splitting.emptyWords != none) add(line);
  line = line.substr(0, line.find_last_not_of(splitting.spaces) + 1);
  for (std::size_t start = 0; start < line.size();) {
    const std::size_t end = std::min(line.find_first_of(splitting.spaces, start), line.size());
    if (end > start || splitting.emptyWords == all ||
        (splitting.emptyWords == leading && start == 0)) {
      add(line.substr(start, end - start));
    }
    start = end + 1;
  }
}

}  // namespace

TracePtr wordsOf(std::string_view text, const Splitting& splitting, Progress& progress) {
  TraceBuilder builder(highestMaxReferences);
  while (!text.empty()) {
    const std::string_view line =
        text.substr(0, splitting.byLine ? text.find_first_of("\r\n") : text.size());
    addWordsOfLine(builder, line, splitting);
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    progress.stopIfCancelled();
  }
  return builder.finish();
}

TracePtr withCaseFolded(const Trace& trace, Progress& progress) {
  return withWordsReread(trace, progress, [](std::string_view word, const auto& take) {
    std::string folded = lowercase(word);
    for (std::size_t at = 1; at < folded.size(); ++at) {
      const auto byte = static_cast<unsigned char>(folded[at]);
      const bool capital = folded[at - 1] == '\xc3' && byte <= 0x9e && byte != 0x97;
      if (capital) folded[at] = static_cast<char>(byte + 0x20);
    }
    take(folded);
  });
}

TracePtr splitAsScannerDoes(const Trace& trace, Progress& progress) {
  return splitAt(trace, progress, scannerSpaceLength);
}

TracePtr splitAtControlBytes(const Trace& trace, Progress& progress) {
  return splitAt(trace, progress, [](std::string_view text) -> std::size_t {
    return static_cast<unsigned char>(text[0]) < ' ' ? 1 : 0;
  });
}

TracePtr withByteOrderMarkKept(const Trace& trace, Progress& progress) {
  std::string mark = "\ufeff";
  return withWordsReread(trace, progress, [&](std::string_view word, const auto& take) {
    take(std::exchange(mark, "").append(word));
  });
}

TracePtr withoutEarlyZeros(const Trace& trace, std::uint32_t frames, Progress& progress) {
  IndexList loaded(trace.pageCount());
  return rewritten(trace, progress, [&](TraceBuilder& builder, Reference step) {
    if (step.op() == Op::flush) loaded.clear();
    if (step.hasPage() && loaded.size() < frames) {
      if (trace.names().key(step.page()) == PageKey{}) return;
      if (!loaded.contains(step.page())) loaded.pushFront(step.page());
    }
    copyStep(builder, trace, step);
  });
}

TracePtr withoutPreload(const Trace& trace, Progress& progress) {
  return rebuilt(trace.steps(), progress,
                 [&](TraceBuilder& builder, Reference step) { copyStep(builder, trace, step); });
}

TracePtr withZeroPreloaded(const TracePtr& trace) {
  TraceBuilder preload;
  preload.add(Op::read, preload.page(PageKey{}));
  for (const Reference step : trace->preload()) copyStep(preload, *trace, step);
  return withPreload(trace, preload.finish());
}

}  // namespace clockhand
