#include "core/trace/detect/roles.h"

#include <algorithm>
#include <array>
#include <bit>

#include "core/base/text.h"
#include "core/trace/detect/address_evidence.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using ColumnKind = FieldColumn::Kind;

// A column of sizes, or of kinds of requests, has no more values.
constexpr std::size_t mostSizesOrKinds = 8;
// Of two columns in whole sectors, the offsets have this many times the values of the sizes.
constexpr std::size_t offsetsPerSize = 2;
// A column with fewer values is as likely to hold operations.
constexpr std::size_t leastProcesses = 3;
// Numbers that rise by less are counting.
constexpr std::uint64_t shortestInstructionStep = 2;
// Operations in a file's own words have no more values.
constexpr std::size_t mostOwnOperations = 3;
// Instructions are shorter than this, and so are most jumps.
constexpr std::uint64_t longestInstructionStep = 64;

// Mostly forward in short steps, many of which are not aligned as those through data are.
bool runsAsInstructions(const FieldColumn& column) {
  const std::vector<std::uint64_t>& values = column.values;
  std::size_t steps = 0;
  std::size_t unaligned = 0;
  for (std::size_t at = 1; at < values.size(); ++at) {
    const std::uint64_t step = values[at] - values[at - 1];
    if (step < shortestInstructionStep || step > longestInstructionStep) continue;
    ++steps;
    unaligned += step % wordBytes == 0 ? 0 : 1;
  }
  return steps >= leastRowsForRuns && steps * farMore >= values.size() &&
         unaligned * farMore >= steps;
}

// Pin writes the instruction's address first, and a colon after it. A spreadsheet drops that.
bool holdsInstructions(const RowSample& rows, std::size_t at) {
  if (rows.columns[at].kind != ColumnKind::hexadecimal || rows.countOf(ColumnKind::hexadecimal) < 2)
    return false;
  const Record& row = rows.body.front();
  return (at == 0 && row.text.find(row.cells.front() + ':') != std::string::npos) ||
         runsAsInstructions(rows.columns[at]);
}

// Whether another column has far more distinct values. A column that never repeats a value seldom
// counts as that other one, since it may not hold pages.
bool hasFewValues(const RowSample& rows, const FieldColumn& column) {
  return column.distinct <= mostSizesOrKinds &&
         std::ranges::any_of(rows.columns, [&](const FieldColumn& other) {
           const bool repeats = other.distinct < other.cells || column.holdsSectorMultiples() ||
                                other.isHexadecimal() || column.distinct <= leastRowsForKinds;
           return repeats && !other.neverFalls() && other.kind != ColumnKind::fractions &&
                  column.distinct * (column.holdsSectorMultiples() ? offsetsPerSize : farMore) <=
                      other.distinct;
         });
}

double oddsOfReferences(const RowSample& rows, std::size_t at) {
  const FieldColumn& column = rows.columns[at];
  if (rows.pageColumn) return at == *rows.pageColumn ? odds::even : 0;
  if (column.heading == Heading::offset) return odds::sure;
  if (column.cells == 0 || column.heading != Heading::unknown ||
      column.kind == ColumnKind::operations || column.kind == ColumnKind::fractions) {
    return 0;
  }
  if (holdsInstructions(rows, at)) return odds::remote;
  const bool isAddress =
      column.kind == ColumnKind::hexadecimal || column.kind == ColumnKind::binary;

  const auto holdsOperations = [&](std::size_t other) {
    return other < rows.columns.size() && rows.columns[other].kind == ColumnKind::operations;
  };
  double weight = isAddress ? odds::fair : odds::even;
  if (holdsOperations(at - 1) || holdsOperations(at + 1)) weight *= odds::likely;
  if (column.distinct == 1 && column.cells >= (isAddress ? leastRowsForKinds : 2))
    return isAddress ? weight * odds::remote : 0;
  if (column.neverFalls() || column.runsInStretches())
    return weight * (isAddress ? odds::plausible : odds::remote);
  if (!isAddress && hasFewValues(rows, column)) return weight * odds::remote;
  // Pages repeat, so names that never repeat are more likely labels.
  return column.kind == ColumnKind::names && column.distinct == column.cells
             ? weight * odds::plausible
             : weight;
}

double oddsOfDecimalAddresses(const RowSample& rows, const FieldColumn& column) {
  if (column.heading == Heading::address || column.heading == Heading::offset) {
    const auto isPastFirstPage = [](std::uint64_t value) { return value >= defaultPageSize; };
    return std::ranges::any_of(column.values, isPastFirstPage) ? odds::likely : 0;
  }
  if (column.heading != Heading::unknown) return 0;
  if (column.holdsSectorMultiples()) return hasFewValues(rows, column) ? 0 : odds::likely;
  // Beside sizes in whole sectors, other numbers are blocks.
  if (std::ranges::any_of(rows.columns, &FieldColumn::holdsSectorMultiples)) return 0;
  return oddsOfAddresses(column.values);
}

// What a cell of a column of flags says.
std::optional<bool> truthOf(std::string_view cell) {
  if (spellsAny(cell, {"1", "true", "yes", "y", "t", "x", "dirty"})) return true;
  if (spellsAny(cell, {"0", "false", "no", "n", "f", "-", "clean"})) return false;
  return std::nullopt;
}

Field flagField(const FieldColumn& column, bool yesWrites) {
  Field field{FieldRole::op};
  const auto explain = [&](const std::string& word) {
    const Meaning meaning = truthOf(word) == yesWrites ? Meaning::write : Meaning::read;
    if (truthOf(word) && field.meaningOf(word) != meaning) field.words.push_back({word, meaning});
  };
  for (const std::string& word : column.words) {
    explain(word);
    // The first rows may not have both of a pair.
    using Pair = std::array<const char*, 2>;
    for (const Pair& pair : {Pair{"0", "1"}, {"false", "true"}, {"no", "yes"}, {"n", "y"}}) {
      if (spellsAny(word, {pair[0], pair[1]})) std::ranges::for_each(pair, explain);
    }
  }
  return field;
}

bool suggestsWrite(const std::string& word) {
  return guessedMeaning(word) == Meaning::write || spellsAny(word, {"true", "yes"}) ||
         lowercase(word).find("dirty") != std::string::npos;
}

// A field of two or three values may hold operations in the file's own words. Nothing but a word's
// sense tells which one writes.
std::vector<RoleChoice> ownOperations(const FieldColumn& column, double weight) {
  const bool hasSmallValues = std::ranges::all_of(
      column.values, [](std::uint64_t value) { return value <= mostOwnOperations; });
  if (column.distinct < 2 || column.distinct > mostOwnOperations ||
      mostOf(column.distinct, column.cells) || column.runsInStretches() || !hasSmallValues) {
    return {};
  }
  const bool isHinted = std::ranges::any_of(column.words, suggestsWrite);
  std::vector<std::string> words = column.words;
  if (column.kind == ColumnKind::decimal) std::ranges::sort(words);
  std::vector<RoleChoice> choices;
  for (const std::size_t writing : {1, 0}) {
    Field field{FieldRole::op};
    for (const std::string& word : words) {
      if (!fitsInFields(word)) return {};
      field.words.push_back({word, (isHinted ? suggestsWrite(word) : word == words[writing])
                                       ? Meaning::write
                                       : Meaning::read});
    }
    choices.push_back({field, isHinted ? weight * odds::likely : weight,
                       "has so few values that it may hold operations"});
  }
  return choices;
}

std::vector<RoleChoice> operationRoles(const RowSample& rows, const FieldColumn& column) {
  const Heading heading = column.heading;
  if ((heading == Heading::dirty || heading == Heading::clean) &&
      holdsForMost(column.words, [](auto& word) { return truthOf(word).has_value(); })) {
    return {{flagField(column, heading == Heading::dirty), odds::sure}};
  }
  const auto isUsual = [](const std::string& word) { return usualMeaning(word).has_value(); };
  const bool areUsual = holdsForMost(column.words, isUsual);
  if (heading == Heading::operation &&
      (areUsual || column.kind == ColumnKind::operations || column.cells == 0)) {
    return {{operationField(column), odds::decisive}};
  }
  // A word that never changes may be part of a log's sentence.
  if (column.kind == ColumnKind::operations)
    return {{operationField(column), column.distinct > 1 ? odds::sure : odds::strong}};
  const bool isNamed = heading == Heading::operation || heading == Heading::maybeOperation;
  if (isNamed && areUsual && !column.holdsBothBits() && column.distinct > 1)
    return {{operationField(column), odds::sure}};
  if (!isNamed && heading != Heading::unknown) return {};
  // A table that names its pages would name its operations too.
  const bool isUnnamed = !isNamed && rows.header && rows.pageColumn;
  // A program may only read at first.
  if (!rows.coversInput && !isUnnamed && column.words == std::vector<std::string>{"0"} &&
      rows.columns.size() <= fieldsOfAccess) {
    return {
        {{FieldRole::op}, odds::likely * odds::likely, "starts with zeros, which may be reads"}};
  }
  if (!column.holdsBothBits()) {
    return ownOperations(column, heading == Heading::operation ? odds::strong
                                 : isUnnamed                   ? odds::plausible
                                                               : odds::even);
  }
  const bool isWeak = isUnnamed || (!isNamed && column.runsInStretches());
  return {{{FieldRole::op},
           isWeak ? odds::plausible : odds::likely,
           "holds only 0 and 1, which may be read and write"}};
}

RoleChoice processRole(const RowSample& rows, std::size_t at, std::size_t reference) {
  const FieldColumn& column = rows.columns[at];
  const FieldColumn& pages = rows.columns[reference];
  const Field process{FieldRole::process};
  const bool mayChange = column.distinct > 1 || !rows.coversInput;
  if (column.heading == Heading::process && mayChange) return {process, odds::strong};
  const bool isAlone = rows.columns.size() == 2;
  // In "l 0x1fffff58 1" the last field is known to be something else.
  const bool endsAddressRow = at == 2 && rows.columns.size() == fieldsOfAccess &&
                              pages.isHexadecimal() && rows.countOf(ColumnKind::operations) == 1;
  const bool holdsSizes = !column.values.empty() && std::ranges::max(column.values) >= wordBytes &&
                          std::ranges::all_of(column.values, [](std::uint64_t value) {
                            return std::has_single_bit(value);
                          });
  if (column.heading != Heading::unknown || column.kind == ColumnKind::operations ||
      column.kind == ColumnKind::fractions || column.kind == ColumnKind::hexadecimal ||
      !mayChange || (!isAlone && column.distinct == 1) ||
      (holdsSizes && (!isAlone || at > reference)) || endsAddressRow) {
    return {};
  }
  // In a wider row, what never falls is as likely a time.
  const bool isWeak =
      at > reference || (rows.header && rows.pageColumn) || (!isAlone && column.neverFalls());
  if (staysBeside(column, pages)) {
    return {process, isWeak ? odds::plausible : odds::likely,
            "keeps its value for many rows, so it may be a process"};
  }
  if (rows.delimiter == groupsAsRows && at < reference)
    return {process, odds::even, "may be a process"};
  if (at > reference || column.neverFalls() || column.distinct > mostFewValues ||
      mostOf(column.distinct, column.cells))
    return {};
  const bool isLabel = column.kind == ColumnKind::names &&
                       std::ranges::all_of(column.words, hasDigit) &&
                       pages.kind != ColumnKind::names;
  if (!isLabel && mostOf(column.distinct, pages.distinct)) return {};
  const bool isLikely = isLabel || (isAlone && column.distinct >= leastProcesses);
  return {process,
          isWeak     ? odds::plausible
          : isLikely ? odds::likely
                     : odds::even,
          "has few values, so it may be a process"};
}

RoleChoice sizeRole(const FieldColumn& column, const FieldColumn& addresses) {
  const auto isLarge = [](std::uint64_t value) { return value >= sectorBytes; };
  constexpr std::string_view reason = "may be the size of each request";
  // A word of a few bytes is one access, wherever it ends.
  if (column.heading == Heading::size && column.kind == ColumnKind::decimal) {
    return {{FieldRole::size},
            std::ranges::any_of(column.values, isLarge) ? odds::strong : odds::plausible,
            reason};
  }
  if (column.heading != Heading::unknown || !column.holdsSectorMultiples() || column.neverFalls())
    return {};
  return {
      {FieldRole::size}, addresses.holdsSectorMultiples() ? odds::likely : odds::plausible, reason};
}

}  // namespace

bool fitsInFields(std::string_view word) {
  return word.find_first_of(",:") == std::string_view::npos;
}

bool staysBeside(const FieldColumn& column, const FieldColumn& pages) {
  return column.runsInStretches() &&
         pages.changes > farMore * std::max<std::size_t>(column.changes, 1);
}

Field operationField(const FieldColumn& column) {
  Field field{FieldRole::op};
  for (const std::string& word : column.words) {
    if (fitsInFields(word) && !usualMeaning(word) && guessedMeaning(word) != Meaning::skip)
      field.words.push_back({word, guessedMeaning(word)});
  }
  // Dinero IV writes with w, so its m is "miscellaneous".
  const auto isDinerosLetter = [](const std::string& word) {
    return word.size() == 1 && consistsOf(word, "rwim");
  };
  if (contains(column.words, "m") && std::ranges::all_of(column.words, isDinerosLetter))
    field.words.push_back({"m", Meaning::read});
  return field;
}

Field literalReference(const FieldColumn& column, const ReadOptions& given) {
  const bool isNamedForPages = column.heading == Heading::page || column.heading == Heading::key;
  const bool isHexadecimal = column.mayBeAddresses || column.isHexadecimal();
  if (isHexadecimal && (given.pageSize || (column.mayBeAddresses && !isNamedForPages)))
    return {FieldRole::address, Base::hexadecimal};
  if (isHexadecimal && !isNamedForPages) return {FieldRole::page, Base::hexadecimal};
  // Keys are often numbers and names alike. Among other numbers, a name is a typo.
  const bool hasNames = column.heading == Heading::key ? column.kind != ColumnKind::decimal
                                                       : column.names * farMore > column.cells;
  if (hasNames || (isHexadecimal && column.names > 0)) return {FieldRole::page, Base::name};
  return {given.pageSize ? FieldRole::address : FieldRole::page, Base::decimal};
}

std::vector<RoleChoice> referenceRoles(const Sample& sample, std::size_t at) {
  const RowSample& rows = sample.rows();
  const FieldColumn& column = rows.columns[at];
  const double weight = oddsOfReferences(rows, at);
  std::vector<RoleChoice> choices{{literalReference(column, sample.given), weight}};
  if (column.kind == ColumnKind::binary) {
    const auto isPastFirstPage = [](const std::string& word) {
      return parseInBase(word, 2) >= defaultPageSize;
    };
    const bool isLong = sample.given.pageSize || std::ranges::any_of(column.words, isPastFirstPage);
    constexpr std::string_view reason = "holds only the digits 0 and 1, so it seems to be binary";
    choices.front().odds *= odds::remote;
    choices.push_back(
        {{isLong ? FieldRole::address : FieldRole::page, Base::binary}, weight, reason});
    if (!sample.given.pageSize) {
      choices.push_back({{isLong ? FieldRole::page : FieldRole::address, Base::binary},
                         weight * (isLong ? odds::plausible : odds::remote),
                         reason});
    }
  } else if (column.isHexadecimal() && !sample.given.pageSize &&
             column.heading == Heading::unknown) {
    const bool areAligned = column.distinct >= leastRowsForKinds &&
                            std::ranges::all_of(column.values, [](std::uint64_t value) {
                              return value % wordBytes == 0;
                            });
    if (column.kind == ColumnKind::shortHexadecimal && areAligned) {
      choices.push_back({{FieldRole::address, Base::hexadecimal},
                         weight * odds::likely,
                         "looks like the addresses of bytes"});
    } else if (column.kind == ColumnKind::hexadecimal && looksLikePageNumbers(column.values)) {
      choices.push_back({{FieldRole::page, Base::hexadecimal},
                         weight * odds::plausible,
                         "may hold the numbers of pages"});
    }
  } else if (column.kind == ColumnKind::decimal && !sample.given.pageSize) {
    choices.push_back({{FieldRole::address, Base::decimal},
                       weight * oddsOfDecimalAddresses(rows, column),
                       "looks like the addresses of bytes"});
  }
  std::erase_if(choices, [](const RoleChoice& choice) { return choice.odds == 0; });
  return choices;
}

std::vector<RoleChoice> sideRoles(const RowSample& rows, std::size_t at, const Fields& fields) {
  const std::size_t reference = referenceField(fields);
  std::vector<RoleChoice> choices = operationRoles(rows, rows.columns[at]);
  choices.insert(choices.begin(), {{}, odds::even});
  choices.push_back(processRole(rows, at, reference));
  if (fields[reference].role == FieldRole::address)
    choices.push_back(sizeRole(rows.columns[at], rows.columns[reference]));
  std::erase_if(choices, [](const RoleChoice& choice) { return choice.odds == 0; });
  std::ranges::stable_sort(choices, std::greater(), &RoleChoice::odds);
  return choices;
}

}  // namespace clockhand
