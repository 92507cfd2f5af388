#include "core/scenario/migration.h"

#include <algorithm>
#include <array>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/detect/complete_plan.h"
#include "core/trace/detect/lab_header.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/lab_input.h"
#include "core/trace/list_writer.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

bool wasName(std::string_view item, std::uint64_t version) {
  const Source none;
  const std::vector<Token> tokens = tokensOf(item, Messages(none), 2);
  if (tokens.empty() || contains(item, ':')) return false;
  const Token& first = tokens.front();
  const bool isRaised = tokens.back().kind == Token::Kind::repeat;
  if (isRaised || hasBinaryPrefix(item) || !digitsOfScientific(item).empty() ||
      item.find("和") != std::string_view::npos)
    return true;
  const bool hasSubscript = item.find("\xe2\x82") != std::string_view::npos;
  return version == 1 &&
         (tokens.back().kind == Token::Kind::dots || first.kind == Token::Kind::dots ||
          first.starred || first.hexSuffix || hasSubscript || isLetterWithW(item));
}

// Versions 1 and 2 took no process and no size, and decimal numbers for addresses only with a page
// size. Without a name for its column, only R and W were a table's operations; and every m was a
// write.
void keepToLiteralRoles(ReadPlan& plan, const Sample& sample) {
  Fields& fields = std::get<RowsPlan>(plan.layout).fields;
  for (std::size_t at = 0; at < fields.size(); ++at) {
    Field& field = fields[at];
    const FieldColumn& column = sample.rows().columns.at(at);
    const bool wasUnknown =
        plan.format == "csv" && field.role == FieldRole::op && column.heading == Heading::unknown &&
        !holdsForMost(column.words, [](auto& word) { return parseOperation(word).has_value(); });
    if (field.role == FieldRole::process || field.role == FieldRole::size || wasUnknown) field = {};
    if (field.role == FieldRole::address && field.base == Base::decimal && !sample.given.pageSize) {
      field.role = FieldRole::page;
      plan.pageSize.reset();
    }
    std::erase(field.words, OperationWord{"m", Meaning::read});
  }
  if (plan.format == "address" || plan.format == "csv") plan.format = "fields";
}

// In the order in which they were tried.
std::vector<ReadPlan> olderPlans(const Sample& sample, std::optional<std::uint64_t> length) {
  std::vector<ReadPlan> plans;
  const auto add = [&](const ReadOptions& options) {
    const ReadPlan plan = completePlan(sample, options);
    plans.push_back(plan);
    if (!plan.rows() || !sample.given.fields.empty() ||
        !contains(std::array{"csv", "address", "fields"}, plan.format))
      return;
    keepToLiteralRoles(plans.back(), sample);
    if (plans.back().rows()->fields == plan.rows()->fields) plans.back() = plan;
  };
  if (!sample.given.detects()) {
    add(sample.given);
    return plans;
  }
  const Candidates proposed = candidatesForAllLines(sample);
  const bool wereSureOfRows = sample.rows().countOf(FieldColumn::Kind::hexadecimal) > 0 ||
                              sample.rows().columns.size() == 2;
  for (const std::string_view format :
       {"lackey", "msr", "csv", "arc", "dinero", "fields", "address", "words"}) {
    const auto found = std::ranges::find_if(proposed, [&](const Candidate& candidate) {
      const std::string& fields = candidate.options.fields;
      return format == "fields"
                 ? wereSureOfRows && candidate.support >= odds::sure &&
                       fields.find("op") != std::string::npos
                 : candidate.support > odds::even && candidate.options.format == format;
    });
    if (format == "csv" ? sample.rows().header && sample.rows().pageColumn
                        : found != proposed.end()) {
      add(format == "csv" ? sample.asFormat(format) : found->options);
    }
  }
  for (const std::size_t numbers : {fullLabHeader, shortLabHeader}) {
    const LabFit fit(sample.head, numbers,
                     length ? std::optional(*length + numbers) : std::nullopt);
    if (fit.isEvident())
      plans.push_back({"lab",
                       LabPlan{numbers, sample.head.titleBytes},
                       {},
                       sample.given.lines,
                       sample.given.encoding});
  }
  add(sample.asFormat("list"));
  add(sample.asFormat("words"));
  return plans;
}

Reading readMigratedText(const Source& file, const ReadPlan& plan, ReadOptions options,
                         std::uint64_t version, Progress& progress) {
  Input input(file, progress, Input::Content::detect, plan.encoding);
  options.format = "list";
  options.encoding.clear();
  Reading reading =
      readTrace(Source::text(migratedSteps(restOf(input.buffer()), version)), options, progress);
  reading.plan.reset();
  return reading;
}

// Versions 1 and 2 knew no binary numbers and no groups: "0b0111 1100" was two hexadecimal
// addresses.
bool wasHexadecimal(const Sample& sample) {
  return sample.given.detects() && holdsForMost(sample.head.tokens, [](const Token& token) {
           return hasBinaryPrefix(token.text) && token.text.size() >= leastAddressDigits;
         });
}

Reading readAsHexadecimal(const Source& file, ReadOptions options, Progress& progress) {
  Input input(file, progress, Input::Content::detect, options.encoding);
  std::string text = restOf(input.buffer());
  replaceAll(text, " ", ", ");
  replaceAll(text, "0b", "0x0b");
  options.format = "address";
  options.encoding.clear();
  Reading reading = readTrace(Source::text(text), options, progress);
  reading.plan.reset();
  return reading;
}

}  // namespace

std::string migratedSteps(std::string_view text, std::uint64_t version) {
  std::string migrated;
  while (!text.empty()) {
    const std::string_view item = text.substr(0, text.find_first_of(" \t\r\n,;()[]{}\"#"));
    const bool isName = !consistsOf(item, decimalDigits) && wasName(item, version);
    // A comma keeps digits from being joined as groups.
    if (!isName && hasHexSuffix(item)) migrated += ',';
    migrated.append(isName ? "r:" : "").append(item).append(hasHexPrefix(item) ? "," : "");
    text.remove_prefix(item.size());
    migrated += text.substr(0, 1);
    text.remove_prefix(text.empty() ? 0 : 1);
  }
  return migrated;
}

StartTable migratedStart(StartTable table, Frame firstFrame) {
  if (const TracePtr start = preloadOf(table); start && start->start()->hasOnlyLoadOrder()) {
    for (StartRow& row : table) row.frame = std::to_string(firstFrame++);
  }
  return table;
}

Reading migratedReading(const Source& file, ReadOptions options,
                        std::optional<std::uint64_t> length, std::uint64_t version,
                        Progress& progress) {
  try {
    openSource(file, options, progress);
  } catch (const ReadError& problem) {
    // Versions 1 and 2 used, without asking, the encoding that is now offered first.
    options = problem.doubt().alternatives.front().options;
  }
  Input input(file, progress, Input::Content::detect, options.encoding);
  if (!input.isText()) return readTrace(file, options, progress);
  input.keepLines(options.lines);
  const Sample sample(input, options);
  const auto attempt = [&](const auto& read) -> std::optional<Reading> {
    try {
      Reading reading = read();
      if (length.value_or(reading.trace->length()) == reading.trace->length()) return reading;
    } catch (const Error&) {
      progress.stopIfCancelled();
    }
    return std::nullopt;
  };
  if (wasHexadecimal(sample)) {
    if (const auto reading = attempt([&] { return readAsHexadecimal(file, options, progress); }))
      return *reading;
    throw Error(
        "The scenario was saved when numbers such as 0b0110 were misread as hexadecimal, so it "
        "cannot give the numbers that it gave. Open the trace file itself.");
  }
  for (const ReadPlan& plan : olderPlans(sample, length)) {
    std::optional<Reading> reading =
        attempt([&] { return readTrace(file, plan, options, progress); });
    if (plan.format == "list" &&
        (!reading || contains(reading->notes, Note::Kind::notation, &Note::kind))) {
      const auto migrated =
          attempt([&] { return readMigratedText(file, plan, options, version, progress); });
      if (migrated && (!reading || !sameSteps(*migrated->trace, *reading->trace)))
        reading = migrated;
    }
    // Without a length, only today's checks can tell a lab's file from a list, or a typo from a
    // text.
    if (!length && plan.format == "list" && (!reading || likeliestLabFit(sample.head).standsApart))
      break;
    if (reading) return *reading;
  }
  return readTrace(file, options, progress);
}

}  // namespace clockhand
