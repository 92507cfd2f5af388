// The evidence for each format that has a name.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/address_evidence.h"
#include "core/trace/detect/lab_header.h"
#include "core/trace/detect/list_style.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/formats.h"
#include "core/trace/read/valgrind_log.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// The first block, the count, a zero and the number of the request.
constexpr std::size_t arcFields = 4;
// Labels that stay for this many rows may be processes; reads and writes change more often.
constexpr std::size_t leastRowsOfProcess = 16;
// Dinero's labels 3 and 4 come less often than once in this many rows.
constexpr std::size_t rowsPerRareLabel = 6;
// A kind of item counts if one item in this many is of it. Prose does not reach that by accident.
constexpr std::size_t rareInProse = 20;
// A shorter list that is one line begins with its own length too often by chance: "3 3 3 1".
constexpr std::uint64_t leastCountOnOneLine = 8;

void propose(const Sample& sample, std::string_view format, double support, std::string reason,
             Candidates& all) {
  if (support == 0) return;
  const std::string_view what = traceFormat(format).description;
  all.push_back({sample.asFormat(format), support,
                 fmt::format("Read as {}", what.substr(0, what.find(':'))), std::move(reason)});
}

std::span<const Record> rowsAfterTitle(const Sample& sample) {
  const std::vector<Record>& rows = sample.rows().rows;
  return {std::ranges::lower_bound(rows, sample.head.lineAfterTitle, {}, &Record::line),
          rows.end()};
}

bool looksLikeLackey(const Sample& sample) {
  const std::vector<Record> lines =
      recordsOf(sample.head.text, sample.input, anySeparator, linesForDelimiter);
  const auto isBanner = [](const Record& line) {
    return isValgrindMessage(line.text) && line.text.find("Lackey") != std::string::npos;
  };
  const auto isAccess = [](const Record& line) {
    const std::string_view text = trimmed(line.text);
    return isValgrindMessage(text) || (isLikeAccess(line) && consistsOf(line.cells[0], "ILSM") &&
                                       isBlank(text[1]) && contains(text, ','));
  };
  return std::ranges::any_of(lines, isBanner) ||
         (!lines.empty() && atLeastHalf(countIf(lines, isAccess), lines.size()));
}

bool looksLikeMsr(const Sample& sample) {
  enum Column : std::size_t { time, host, disk, type, offset, size, latency };
  const RowSample& rows = sample.rows();
  const auto isRequest = [](const Record& row) {
    return row.width() <= latency + 1 && row.cells.size() > latency &&
           parseOperation(row.cells[type]) && startsWithDigit(row.cells[disk]) &&
           startsWithDigit(row.cells[size]) &&
           (row.cells[type].size() > 1 || !startsWithDigit(row.cells[host])) &&
           row.text.find_first_of(",;\t") != std::string::npos;
  };
  // Under a header of other names, such rows are some other table.
  return holdsForMost(rows.body, isRequest) &&
         (!rows.header || lowercase(rows.header->cell(offset)).find("offset") != std::string::npos);
}

double oddsOfArc(const Sample& sample) {
  const auto& lines = sample.head.lines;
  const auto hasFour = [](std::span<const Token> line) { return line.size() == arcFields; };
  if (sample.input.hasEnding(".lis") && std::ranges::any_of(lines, hasFour)) return odds::decisive;
  const auto isRun = [&](std::span<const Token> line) {
    return hasFour(line) && parseUnsigned(line[1].text) > 0U && line[2].text == "0";
  };
  if (lines.size() < 2 || !std::ranges::all_of(lines, isRun) ||
      sample.rows().columns.size() != arcFields)
    return 0;
  return lines.size() >= leastRowsForRuns && sample.rows().columns[3].alwaysRises()
             ? odds::strong
             : odds::plausible;
}

bool isDineroRow(const Record& row) {
  const std::string label = plainCell(row.cells.front());
  if (label.size() != 1 || !consistsOf(label, "01234")) return false;
  if (row.width() == 1) return label >= "3";
  // In "1 0041f7a0 R" the first field is no label.
  const auto op = row.width() == fieldsOfAccess ? parseMemoryOperation(row.cells[2]) : std::nullopt;
  if (op && (op == Op::write) != (label == "1")) return false;
  return parseAddress(plainCell(row.cells[1])) &&
         (row.width() <= fieldsOfAccess || !std::ranges::all_of(row.cells, looksNumeric));
}

// Other courses give the labels other meanings: 2 for a time, or each for a process.
void proposeDinero(const Sample& sample, Candidates& all) {
  std::vector<Record> rows;
  std::ranges::copy_if(rowsAfterTitle(sample), std::back_inserter(rows), isDineroRow);
  const RowSample& seen = sample.rows();
  if (rows.empty() || !isTheRule(rows.size(), rowsAfterTitle(sample).size()) ||
      sample.head.hasLabel || seen.pageColumn ||
      (seen.countOf(FieldColumn::Kind::operations) > 0 && rows.size() < seen.body.size())) {
    return;
  }
  const FieldColumn labels = columnOf(rows, 0);
  // The address of a flush or a skipped record means nothing, and is often 0.
  const std::size_t rare =
      std::erase_if(rows, [](const Record& row) { return row.cells.front() >= "3"; });
  const FieldColumn addresses = columnOf(rows, 1);
  const bool isNamed = sample.input.hasEnding(".din");
  const bool isTypedPair = labels.cells == 1 && !rows.empty() && hasHexPrefix(rows[0].cells[1]);
  if (rows.empty() || isTypedPair || addresses.kind == FieldColumn::Kind::binary) return;
  if (!isNamed && !addresses.mayBeAddresses &&
      !(addresses.isHexadecimal() && sample.given.pageSize)) {
    const auto isLong = [](const std::string& word) { return word.size() >= leastAddressDigits; };
    const bool mayBe = labels.cells > 1 && seen.columns.size() == 2 &&
                       std::ranges::all_of(addresses.words, isLong);
    return propose(sample, "dinero", mayBe ? odds::plausible : 0,
                   "Each line may be a label and an address.", all);
  }
  double support = odds::decisive;
  if (!isNamed && labels.cells >= leastRowsForVariety && labels.distinct > 1 &&
      addresses.distinct > labels.distinct) {
    if (labels.changes * leastRowsOfProcess <= labels.cells) support = odds::sure * odds::likely;
    if (!contains(labels.words, "0") || rare * rowsPerRareLabel >= labels.cells)
      support = odds::sure * odds::plausible;
  }
  propose(sample, "dinero", support, "Field 1 may be Dinero's label for the operation.", all);

  const auto isFetch = [](const Record& row) { return row.cells.front() == "2"; };
  const auto isTiny = [](const Record& row) {
    return parseAddress(plainCell(row.cells[1])) < defaultPageSize;
  };
  const std::size_t fetches = countIf(rows, isFetch);
  const std::size_t tinyFetches =
      countIf(rows, [&](const Record& row) { return isFetch(row) && isTiny(row); });
  if (fetches == 0 || fetches == rows.size() || !nearlyAll(tinyFetches, fetches) ||
      !hardlyAny(countIf(rows, isTiny) - tinyFetches, rows.size() - fetches))
    return;
  all.back().reason.clear();
  all.push_back({sample.asFields(parseFields("op:2=skip,address:hex")), support * odds::likely,
                 "Skip the rows with label 2",
                 "The numbers with label 2 are so small that they seem to be times, and not "
                 "Dinero's instruction fetches."});
}

double oddsOfAddressItems(const Sample& sample) {
  const Head& head = sample.head;
  // One run of letters is more likely a string of pages from a to f.
  if (head.tokens.size() == 1 && !hasDigit(head.tokens.front().text)) return 0;
  AddressEvidence evidence;
  std::size_t operations = 0;
  std::size_t addresses = 0;
  std::size_t lettered = 0;
  for (const Token& token : head.tokens) {
    const Item item = parseAddressItem(token.text);
    if (item.kind == Item::Kind::operation || item.marked) ++operations;
    if (item.kind == Item::Kind::operation || item.kind == Item::Kind::command ||
        spells(token.text, "and"))
      continue;
    ++addresses;
    if (item.isNumeric() && hasDigit(token.text) && !parseItem(token.text).isNumeric()) ++lettered;
    std::string_view address = token.text;
    if (item.marked && parseOperation(address.substr(0, 1))) {
      address.remove_prefix(address[1] == ':' ? 2 : 1);
    } else if (item.marked) {
      address.remove_suffix(1);
    }
    evidence.add(address);
  }
  // With a page size the items are addresses, however short. One 1e among them is a typo.
  if (sample.given.pageSize && lettered > 1 && !hardlyAny(lettered, addresses)) return odds::fair;
  if (!evidence.holds(mostOf(operations, addresses))) return 0;
  // What is typed may be the numbers or names of pages.
  const bool isTyped = head.complete && head.tokens.size() <= mostTypedItems &&
                       (operations == 0 || !hasDigit(head.text));
  return isTyped && !sample.given.pageSize && !head.tokens.front().hexSuffix ? odds::likely
                                                                             : odds::fair;
}

// "ant, bee, cat and ant": as words, the commas would make four pages of three.
bool isPunctuatedList(std::span<const Token> tokens) {
  bool punctuated = false;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool nearAnd = at + 2 >= tokens.size() && tokens.size() > 2 &&
                         spells(tokens[tokens.size() - 2].text, "and");
    if (!tokens[at].punctuated && !tokens[at].startsLine && !nearAnd) return false;
    punctuated = punctuated || (tokens[at].punctuated && !tokens[at].startsLine);
  }
  return punctuated;
}

double oddsOfWords(const Sample& sample) {
  const Head& head = sample.head;
  const auto isProse = [](const Token& token) {
    return !hasDigit(token.text) && isWord(token.text);
  };
  const auto isFrequent = [&](const auto& test) {
    const std::size_t count =
        countIf(head.tokens, [&](const Token& token) { return test(parseItem(token.text)); });
    return count > 0 && count * rareInProse >= head.tokens.size();
  };
  if (!holdsForMost(head.tokens, isProse) || isPunctuatedList(head.tokens) ||
      isFrequent([](const Item& item) { return item.marked && !item.isNumeric(); })) {
    return 0;
  }
  if (const ListPlan list = listPlanOf(head, sample.given);
      list.pairs != Pairs::none || list.writesWithW || list.items == ListPlan::Items::characters)
    return 0;
  // A list of names may have no commas to tell it from prose, but a sync, a comment or brackets.
  const std::string_view text = trimmed(head.text);
  const auto isBracket = [](char byte) {
    return roleOf(static_cast<unsigned char>(byte)) == Role::bracket;
  };
  const bool hasListMarks =
      head.complete && head.tokens.size() <= mostTypedItems &&
      (contains(text, '#') || (isBracket(text.front()) && isBracket(text.back())));
  return hasListMarks ||
                 isFrequent([](const Item& item) { return item.kind == Item::Kind::command; })
             ? odds::likely
             : odds::fair;
}

void proposeLab(const Sample& sample, Candidates& all) {
  const Head& head = sample.head;
  const LabFit fit = likeliestLabFit(head);
  const auto isBare = [](const Token& token) {
    return parseItem(token.text).isNumeric() && !parseItem(token.text).marked && !token.hexSuffix;
  };
  if (fit.header.empty() || head.hasNotation || sample.given.pageSize ||
      !std::ranges::all_of(head.tokens, isBare))
    return;
  const std::string reason = fmt::format("{} seems to give the number of pages that follow.",
                                         inQuotes(joined(fit.header)));
  if (!head.complete) {
    // Read it as a list; checkReading() then compares N with the number of pages.
    if (fit.standsApart && fit.announced >= head.tokens.size())
      all.push_back({sample.given, odds::decisive});
  } else if (fit.isEvident()) {
    propose(sample, "lab",
            fit.standsApart && fit.announced > convincingCount ? odds::decisive : odds::likely,
            reason, all);
  } else if (fit.standsApart && fit.countDifference() == 0) {
    propose(sample, "lab", odds::likely, reason, all);  // Its reader names what is out of range.
  } else if (fit.isExact() &&
             fit.announced >= (head.lines.size() > 1 ? leastRowsForKinds : leastCountOnOneLine) &&
             std::ranges::none_of(head.tokens, &Token::punctuated)) {
    propose(sample, "lab", odds::plausible, reason, all);
  }
}

void proposeDecimalAddresses(const Sample& sample, Candidates& all) {
  if (sample.given.pageSize || sample.head.hasNotation || oddsOfRows(sample) > odds::even) return;
  std::vector<std::uint64_t> numbers;
  for (const Token& token : sample.head.tokens) {
    const Item item = parseItem(token.text);
    if (item.isBareName() || hasHexPrefix(token.text)) return;
    if (item.kind == Item::Kind::number) numbers.push_back(item.key.magnitude);
  }
  const double support = oddsOfAddresses(numbers);
  for (const std::uint64_t pageSize : {exercisePageSize, defaultPageSize}) {
    if (support == 0 ||
        (pageSize == exercisePageSize && std::ranges::max(numbers) > highestExerciseAddress))
      continue;
    all.push_back({sample.given, support,
                   "Read as addresses, in pages of " + counted(pageSize, "byte"),
                   "The numbers look like the addresses of bytes."});
    all.back().options.pageSize = pageSize;
  }
}

// Also proposes the literal reading, in which every item is a page.
void proposeFormats(const Sample& sample, Candidates& all) {
  propose(sample, "msr", looksLikeMsr(sample) ? odds::decisive : 0, "", all);
  propose(sample, "arc", oddsOfArc(sample), "Each line may be a first block and a count.", all);
  proposeDinero(sample, all);
  const double ofAddresses = oddsOfAddressItems(sample);
  propose(sample, "address", ofAddresses, "The items look like hexadecimal addresses.", all);
  if (sample.rows().columns.size() == 1 && sample.head.hasOneItemPerLine())
    proposeRows(sample, ofAddresses, all);
  propose(sample, "words", oddsOfWords(sample), "", all);
  proposeLab(sample, all);
  proposeDecimalAddresses(sample, all);
  all.push_back({sample.asFormat({}), odds::even, "Read every item as a page"});
}

}  // namespace

Candidates candidatesForAllLines(const Sample& sample) {
  // Its lines are no table, so the sample need not be split.
  if (looksLikeLackey(sample)) return {{sample.asFormat("lackey"), odds::decisive}};
  Candidates all;
  proposeFormats(sample, all);
  const std::size_t formats = all.size();
  proposeRows(sample, oddsOfRows(sample), all);
  // A table without a column of pages is still no list. Its plan cannot be made, and says why.
  if (sample.rows().header && all.size() == formats) propose(sample, "csv", odds::sure, "", all);
  sortCandidates(sample, all);
  return all;
}

void sortCandidates(const Sample& sample, Candidates& all) {
  std::ranges::stable_sort(all, std::greater(), &Candidate::support);
  // The literal list needs its name wherever detection would choose another reading.
  for (Candidate& other : all) {
    if (&other != all.data() && other.options == sample.asFormat({})) other.options.format = "list";
  }
}

}  // namespace clockhand
