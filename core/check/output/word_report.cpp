#include "core/check/output/word_report.h"

#include <algorithm>
#include <optional>
#include <regex>

#include "core/base/text.h"
#include "core/check/output/printed_numbers.h"

namespace clockhand {
namespace {

using Scope = PrintedAnswer::Scope;
using Kind = PrintedAnswer::Kind;

// A longer line is a list of the cache's words.
constexpr std::size_t longestReportLine = 400;

bool mentions(const std::string& text, const std::regex& pattern) {
  return std::regex_search(text, pattern);
}

// In lower case, with each name of a level as one word that has no digit, and the handout's
// abbreviations spelled out.
std::string normalised(std::string_view line) {
  static const std::vector<std::pair<std::regex, std::string>> rewrites{
      {std::regex(R"(([a-z])([A-Z][a-z]|L[12]))"), "$1 $2"},
      {std::regex(R"(\b([a-z]*[12])(?=[a-z]{3}))", std::regex::icase), "$1 "},
      {std::regex("_"), " "},
      // "HR1 = NH1 / NR1 = 0.05" and "HR1 = 1/20 = 0.05" give only their result.
      {std::regex(R"(([=:])[^=:,;]*/[^=:,;]*=)"), "$1"},
      {std::regex(R"(\bnr([12]?)\b)", std::regex::icase), "l$1 references"},
      {std::regex(R"(\bnh([12]?)\b)", std::regex::icase), "l$1 hits"},
      {std::regex(R"(\bhr([12]?)\b)", std::regex::icase), "l$1 ratio"},
      {std::regex(R"(\b(1st|first|(l|lvl|level|cache)[- #]?(1|one))\b(?![.,]\d))",
                  std::regex::icase),
       "levelone"},
      {std::regex(R"(\b(2nd|second|(l|lvl|level|cache)[- #]?(2|two))\b(?![.,]\d))",
                  std::regex::icase),
       "leveltwo"}};
  std::string text(line);
  for (const auto& [pattern, replacement] : rewrites)
    text = std::regex_replace(text, pattern, replacement);
  return folded(text);
}

std::optional<Kind> kindIn(const std::string& label) {
  static const std::regex other(
      R"(\b(miss\w*|time|elapsed|size|entries|created|unique|distinct|file|per)\b)");
  static const std::regex ratio(R"(\b(hit)?(ratio\w*|rates?|percent\w*)\b|hits? ?%)");
  static const std::regex hits(R"(\bhits?\b)");
  static const std::regex references(
      R"(\b(refs?|refe\w+|access\w*|lookups|searches|requests|words)\b)");
  if (mentions(label, other)) return std::nullopt;
  if (mentions(label, ratio)) return Kind::hitRatio;
  if (mentions(label, hits)) return Kind::hits;
  return mentions(label, references) ? std::optional(Kind::references) : std::nullopt;
}

std::optional<Scope> scopeIn(const std::string& label) {
  static const std::regex global(R"(\b(global|overall|combined|both)\b)");
  const bool first = label.find("levelone") != label.npos;
  const bool second = label.find("leveltwo") != label.npos;
  if (first != second) return first ? Scope::level1 : Scope::level2;
  return first || mentions(label, global) ? std::optional(Scope::global) : std::nullopt;
}

class ReportReader {
 public:
  void read(std::string_view original, std::size_t line) {
    const std::string text = normalised(original);
    std::vector<std::string> gaps;  // Before, between and after the numbers.
    std::vector<std::string> numbers;
    const char* end = text.data();
    for (const std::string_view number : decimalsIn(text)) {
      gaps.emplace_back(end, number.data());
      numbers.emplace_back(number);
      end = number.data() + number.size();
    }
    gaps.emplace_back(end, text.data() + text.size());
    if (numbers.empty()) return takeHeading(text);

    // "Level 1: 20 references, 1 hit" has its labels after the numbers.
    const bool labelsFollow = !kindIn(gaps.front()) && kindIn(gaps[1]) &&
                              gaps[1].find_first_of(":=") == std::string::npos;
    std::optional<Scope> lineScope = scopeIn(gaps.front());
    const bool isHeading = lineScope && std::ranges::none_of(gaps, [](const std::string& gap) {
                             return kindIn(gap).has_value();
                           });
    if (isHeading) return takeHeading(text);
    for (std::size_t index = 0; index < numbers.size(); ++index) {
      const std::string& label = gaps[labelsFollow ? index + 1 : index];
      if (const auto scope = scopeIn(label)) lineScope = scope;
      if (const auto kind = kindIn(label))
        add(lineScope, {.kind = *kind, .typed = numbers[index], .line = line});
    }
  }

  std::vector<PrintedAnswer> answers;

 private:
  void takeHeading(const std::string& text) {
    static const std::regex announcement("creat|initiali|nan");
    static const std::regex summary(R"(\b(totals?|summary)\b)");
    if (mentions(text, announcement)) return;
    const auto scope = scopeIn(text);
    if (scope || mentions(text, summary) || (trimmed(text).empty() && sectionHasAnswer_)) {
      section_ = scope.value_or(Scope::global);
      sectionHasAnswer_ = false;
    }
  }

  void add(std::optional<Scope> scope, PrintedAnswer answer) {
    // Whatever the words say, a count is a whole number.
    static const std::regex count(R"(-?(\d+|[1-9]\d{0,2}([,.]\d{3})+)|-?([2-9]|\d\d+)\.0)");
    const auto hasHits = [&](const PrintedAnswer& other) {
      return other.scope == scope.value_or(section_) && other.kind == Kind::hits;
    };
    // "0.0" or "1.0" may be a count kept in a double, unless this scope has its hits already.
    const bool mayBeCount =
        std::regex_match(answer.typed, count) ||
        (answer.typed.ends_with(".0") &&
         (answer.kind == Kind::references || std::ranges::none_of(answers, hasHits)));
    if (!mayBeCount && answer.kind == Kind::references) return;
    if (!mayBeCount) answer.kind = Kind::hitRatio;
    const auto isSame = [&](const PrintedAnswer& other) {
      return other.scope == answer.scope && other.kind == answer.kind;
    };
    answer.scope = scope.value_or(section_);
    // If the same quantity comes again with no level named, the level's section has ended.
    if (!scope && std::ranges::any_of(answers, isSame)) answer.scope = Scope::global;
    if (const auto same = std::ranges::find_if(answers, isSame); same != answers.end()) {
      answer.earlier = std::move(same->earlier);
      answer.earlier.emplace_back(same->typed, same->line);
      answers.erase(same);
    }
    answers.push_back(std::move(answer));
    sectionHasAnswer_ = true;
  }

  Scope section_ = Scope::global;
  bool sectionHasAnswer_ = false;
};

}  // namespace

std::vector<PrintedAnswer> answersInReport(std::string_view report) {
  ReportReader reader;
  std::size_t number = 0;
  std::string text = withoutColours(report);
  for (const char* lineEnd : {"\r\n", "\r"}) replaceAll(text, lineEnd, "\n");
  for (const std::string_view line : split(text, '\n')) {
    ++number;
    if (line.size() <= longestReportLine) reader.read(line, number);
  }
  return reader.answers;
}

}  // namespace clockhand
