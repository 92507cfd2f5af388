#include "core/trace/rows/layout_guess.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <optional>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/rows/operation_field.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Kind = FieldColumn::Kind;
using Confidence = LayoutGuess::Confidence;

constexpr std::size_t mostCandidates = 3;
constexpr std::size_t leastRowsOfTable = 4;

// As in "R 0x10 W 0x20".
bool holdsSeveralPairs(const Record& row) {
  const auto isOperation = [](const std::string& cell) {
    return parseMemoryOperation(plainCell(cell)).has_value();
  };
  return row.width() >= 4 && std::ranges::count_if(row.cells, isOperation) > 1;
}

// Bullets or arrows, which a list passes over.
bool holdsListMarks(const FieldColumn& column) {
  constexpr auto marks = std::to_array<std::string_view>({"-", "–", "—", "->", "-->", "=>"});
  return column.distinct == 1 && contains(marks, column.words.front());
}

// Mostly forward in short steps, many of which are not aligned as those through data are.
bool runsAsInstructions(std::span<const std::uint64_t> values) {
  constexpr std::uint64_t longestStep = 64;
  std::size_t steps = 0;
  std::size_t unaligned = 0;
  for (std::size_t at = 1; at < values.size(); ++at) {
    const std::uint64_t step = values[at] - values[at - 1];
    if (step < 2 || step > longestStep) continue;
    ++steps;
    unaligned += step % 4 == 0 ? 0 : 1;
  }
  return steps >= 6 && steps * 3 >= values.size() && unaligned * 3 >= steps;
}

// Whether the two are a key and its value, as in "write": false.
bool areKeyAndFlag(const FieldColumn& key, const FieldColumn& value) {
  const auto isFlag = [](const std::string& word) {
    return spellsAny(word, {"true", "yes", "1", "false", "no", "0"});
  };
  return key.distinct == 1 && key.words.front().size() > 1 && value.cells > 0 &&
         std::ranges::all_of(value.words, isFlag);
}

bool suggestsWrite(const std::string& word) {
  return guessedMeaning(word) == Meaning::write || spellsAny(word, {"true", "yes"}) ||
         lowercase(word).find("dirty") != std::string::npos;
}

class Guesser {
 public:
  Guesser(const RowSample& sample, bool addresses)
      : sample_(sample),
        columns_(sample.columns),
        rows_(sample.body.size()),
        addresses_(addresses) {
    op_ = firstWith([](const FieldColumn& column) { return column.kind == Kind::operations; });
    hasKey_ = op_ && columns_.size() > 2 && *op_ + 1 < columns_.size() &&
              areKeyAndFlag(columns_[*op_], columns_[*op_ + 1]);
    if (hasKey_) ++*op_;
    if (!op_ && columns_.size() > 1) {
      op_ = firstWith([](const FieldColumn& column) {
        return column.holdsBothBits() &&
               (!column.runsInStretches() || column.heading == Heading::dirty);
      });
    }
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      if (at != op_ && columns_[at].kind != Kind::fractions && columns_[at].cells > 0 &&
          columns_[at].kind != Kind::operations) {
        candidates_.push_back(at);
      }
    }
    std::ranges::stable_sort(candidates_, std::greater(), [&](std::size_t at) { return rank(at); });
  }

  LayoutGuess guess() {
    if (candidates_.empty()) return {};
    for (const std::size_t at : candidates_) {
      const std::size_t distinct = columns_[at].distinct;
      const bool hasFewValues =
          distinct <= 8 && distinct * 3 <= columns_[candidates_.front()].distinct;
      const bool likely =
          at == candidates_.front() || (rank(at).first >= ordinary && !hasFewValues);
      if (likely && guess_.choices.size() < mostCandidates) addChoices(at);
    }
    if (sample_.isRegular()) judge();
    assert(!guess_.isSure() || fieldWith(guess_.choices.front(), FieldRole::op));
    return guess_;
  }

 private:
  static constexpr int ordinary = 3;

  template <class Test>
  std::optional<std::size_t> firstWith(Test test) const {
    const auto found = std::ranges::find_if(columns_, test);
    return found == columns_.end() ? std::nullopt : std::optional(found - columns_.begin());
  }

  Field opField() const {
    if (!hasKey_) return operationField(columns_[*op_]);
    const std::string& key = columns_[*op_ - 1].words.front();
    return flagField(columns_[*op_], likelyMeaning(key) == Meaning::write);
  }

  // Nothing but its zeros and ones says that the field holds operations.
  bool opIsGuessed() const {
    return op_ && !hasKey_ && columns_[*op_].holdsBits() &&
           columns_[*op_].heading == Heading::unknown;
  }

  std::size_t countOf(Kind kind) const {
    return static_cast<std::size_t>(std::ranges::count(columns_, kind, &FieldColumn::kind));
  }

  // Pin writes the instruction's address first, and a colon after it. A spreadsheet drops that.
  bool isInstructionPointer(std::size_t at) const {
    if (at != 0 || op_ != 1 || countOf(Kind::hexadecimal) < 2) return false;
    const Record& row = sample_.body.front();
    if (row.text.find(row.cells.front() + ':') != std::string::npos) return true;
    return columns_[2].kind == Kind::hexadecimal && !columns_[2].values.empty() &&
           runsAsInstructions(columns_[0].values) && !runsAsInstructions(columns_[2].values) &&
           std::ranges::min(columns_[2].values) >= defaultPageSize;
  }

  // How likely the column is to hold the references.
  std::pair<int, std::size_t> rank(std::size_t at) const {
    const FieldColumn& column = columns_[at];
    if (column.heading <= Heading::offset) return {7, 0};
    if (column.heading != Heading::unknown || isInstructionPointer(at)) return {0, 0};
    if (column.kind == Kind::hexadecimal || column.kind == Kind::binary) {
      if (opIsGuessed() && at < *op_ && rows_ >= 20 && column.alwaysRises()) return {5, 0};
      return {column.distinct > 1 || rows_ < leastRowsOfTable ? 6 : 2,
              op_ && at == *op_ + 1 ? 2 : std::size_t{op_ && at + 1 == *op_}};
    }
    if (column.distinct == 1 && rows_ > 1) return {0, 0};
    if (column.neverFalls() || column.runsInStretches()) return {1, column.distinct};
    if (column.kind == Kind::names && column.distinct == column.cells) return {2, 0};
    return {ordinary, column.distinct};
  }

  // Few values beside many, or values that stay for long.
  bool isProcess(std::size_t at, std::size_t reference) const {
    const FieldColumn& column = columns_[at];
    const FieldColumn& pages = columns_[reference];
    if (at == reference || at == op_ || column.kind == Kind::fractions) return false;
    if (column.heading != Heading::unknown) return column.heading == Heading::process;
    if (column.kind == Kind::operations || column.holdsSectorMultiples()) return false;
    if (columns_.size() > 2 &&
        (column.distinct == 1 || (column.neverFalls() && column.distinct > 8))) {
      return false;
    }
    if (at > reference &&
        std::ranges::all_of(column.values,
                            [](std::uint64_t value) { return std::has_single_bit(value); }) &&
        pages.kind == Kind::hexadecimal) {
      return false;  // The sizes of accesses.
    }
    if (column.runsInStretches() && pages.changes >= 3 * std::max<std::size_t>(column.changes, 2)) {
      return true;
    }
    const bool unlike = column.kind != pages.kind && at < reference && !column.alwaysRises();
    return (unlike && column.distinct < column.cells) ||
           (at < reference && rows_ >= 20 && column.distinct <= 16 &&
            column.distinct * 3 <= pages.distinct);
  }

  bool isSize(std::size_t at, std::size_t reference) const {
    if (at == reference || at == op_) return false;
    const FieldColumn& column = columns_[at];
    return column.heading == Heading::size ||
           (column.heading == Heading::unknown && column.holdsSectorMultiples() &&
            !column.neverFalls());
  }

  Field referenceIn(const FieldColumn& column) const {
    if (column.kind == Kind::binary) {
      return {
          addresses_ || column.words.front().size() >= 12 ? FieldRole::address : FieldRole::page,
          Base::binary};
    }
    if (column.heading == Heading::page || column.heading == Heading::key) return {FieldRole::page};
    if (column.kind == Kind::hexadecimal) return {FieldRole::address};
    const bool areAddresses = addresses_ || column.heading <= Heading::offset ||
                              column.holdsSectorMultiples() ||
                              looksLikeDecimalAddresses(column.values);
    if (column.kind == Kind::decimal && areAddresses) return {FieldRole::address, Base::decimal};
    return {FieldRole::page};
  }

  // With every role that suggests itself, and then with fewer.
  void addChoices(std::size_t reference) {
    Fields plain(columns_.size());
    plain[reference] = referenceIn(columns_[reference]);
    if (op_) plain[*op_] = opField();
    Fields full = plain;
    for (std::size_t at = 0; at < columns_.size(); ++at) {
      if (plain[reference].role == FieldRole::address && isSize(at, reference) &&
          !fieldWith(full, FieldRole::size)) {
        full[at].role = FieldRole::size;
      } else if (isProcess(at, reference) && !fieldWith(full, FieldRole::process)) {
        full[at].role = FieldRole::process;
      }
    }
    guess_.choices.push_back(full);
    if (reference != candidates_.front()) return;
    if (columns_[reference].kind == Kind::binary) {
      FieldRole& role = full[reference].role;
      role = role == FieldRole::page ? FieldRole::address : FieldRole::page;
      guess_.choices.push_back(full);
    } else if (full != plain) {
      guess_.choices.push_back(plain);
    }
    // Writes can come in stretches too.
    const auto bits = firstWith(&FieldColumn::holdsBothBits);
    if (!op_ && bits && bits != reference) {
      plain[*bits].role = FieldRole::op;
      guess_.choices.push_back(plain);
    } else if (!op_) {
      addOwnOperations(plain);
    } else if (opIsGuessed() && columns_.size() > 2) {
      plain[*op_] = {};
      guess_.choices.push_back(plain);
    }
  }

  // A field of two or three values may hold operations in the file's own words.
  void addOwnOperations(Fields fields) {
    const std::size_t pages = columns_[referenceField(fields)].distinct;
    const auto at = firstWith([&](const FieldColumn& column) {
      return column.distinct >= 2 && column.distinct <= 3 && column.distinct < pages &&
             column.cells >= 2 * column.distinct && !column.neverFalls() &&
             column.heading != Heading::process &&
             (column.kind == Kind::names || column.kind == Kind::decimal);
    });
    if (!at) return;
    const std::vector<std::string> words = readFirst(*at);
    const bool isHinted = std::ranges::any_of(words, suggestsWrite);
    Field& field = fields[*at] = {FieldRole::op};
    for (const std::string& word : words) {
      const bool writes = isHinted ? suggestsWrite(word) : word == words[1];
      field.words.push_back({word, writes ? Meaning::write : Meaning::read});
    }
    guess_.choices.insert(isHinted ? guess_.choices.begin() : guess_.choices.end(), fields);
    if (isHinted || words.size() > 2) return;
    std::swap(field.words[0].meaning, field.words[1].meaning);
    guess_.choices.push_back(fields);
  }

  // The column's words. The lowest number, or the commonest word, is the likeliest to read.
  std::vector<std::string> readFirst(std::size_t at) const {
    std::vector<std::string> words = columns_[at].words;
    std::ranges::stable_sort(words, {}, [&](const std::string& word) {
      const auto differs = [&](const Record& row) { return plainCell(row.cell(at)) != word; };
      return parseUnsigned(word).value_or(std::ranges::count_if(sample_.body, differs));
    });
    return words;
  }

  void conclude(Confidence confidence, std::string reason) {
    guess_.confidence = confidence;
    guess_.reason = std::move(reason);
  }

  void judge() {
    const std::size_t best = candidates_.front();
    if (const auto binary = firstWith([](auto& column) { return column.kind == Kind::binary; })) {
      return conclude(
          Confidence::lost,
          fmt::format("Field {} holds only the digits 0 and 1, so it may be binary.", *binary + 1));
    }
    if (columns_.size() < 2 || countOf(Kind::operations) > 1 || countOf(Kind::mixed) > 0) return;
    if (op_ && std::ranges::any_of(sample_.body, holdsSeveralPairs)) return;
    if (columns_[best].kind == Kind::hexadecimal) return judgeAddresses(best);
    if (countOf(Kind::operations) == 1) return judgeOperations(best);
    if (rows_ < 3 || !sample_.evenWidth) return;
    const std::size_t numbers = countOf(Kind::decimal);
    const std::size_t marks = countIf(columns_, holdsListMarks);
    if (numbers + marks == columns_.size()) {
      if (numbers >= 2) judgeNumbers(best);
    } else if (numbers > 0 && rows_ >= leastRowsOfTable) {
      conclude(Confidence::lost, "The lines are rows whose fields hold different kinds of values.");
    }
  }

  void judgeAddresses(std::size_t best) {
    if (!op_) {
      if (rows_ < 2 || !sample_.evenWidth) return;
      const auto couldBeAddresses = [&](const FieldColumn& column) {
        const auto isLong = [](const std::string& word) { return word.size() >= 4; };
        return column.kind == Kind::hexadecimal || (column.kind == Kind::decimal && rows_ < 8 &&
                                                    std::ranges::all_of(column.words, isLong));
      };
      if (std::ranges::all_of(columns_, couldBeAddresses)) {
        if (!differInDistribution(columns_[0], columns_[1])) return;
        return conclude(Confidence::doubt,
                        "Every number was read as an address, but the fields of "
                        "each line seem to hold different things.");
      }
      return conclude(Confidence::lost,
                      fmt::format("Field {} holds addresses, but it is not clear what the other "
                                  "fields hold.",
                                  best + 1));
    }
    if (hasUnknownOperations()) return;
    const std::size_t first = std::min(best, *op_);
    const std::size_t last = std::max(best, *op_);
    for (std::size_t at = 0; at < last; ++at) {
      const FieldColumn& column = columns_[at];
      const bool harmless = at == first || column.kind == Kind::fractions ||
                            column.heading == Heading::other || isInstructionPointer(at) ||
                            (rows_ >= leastRowsOfTable && column.kind == Kind::decimal &&
                             (column.distinct == 1 || column.alwaysRises()));
      if (harmless) continue;
      return conclude(
          Confidence::lost,
          fmt::format("It is not clear what field {} holds. The addresses seem to be in field {}.",
                      at + 1, best + 1));
    }
    conclude(Confidence::sure, doubtAfter(last, best));
    // What is sure leaves the other columns out.
    const auto isPlain = [&](const Fields& fields) {
      return referenceField(fields) == best && !fieldWith(fields, FieldRole::process) &&
             !fieldWith(fields, FieldRole::size);
    };
    std::ranges::stable_partition(guess_.choices, isPlain);
  }

  std::string doubtAfter(std::size_t last, std::size_t best) const {
    for (std::size_t at = last + 1; at < columns_.size(); ++at) {
      const FieldColumn& column = columns_[at];
      std::string_view what;
      if (isSize(at, best)) {
        what = "the size of each request";
      } else if (isProcess(at, best) && column.distinct > 1 && column.changes * 8 <= rows_) {
        what = "a process";
      } else if (column.kind == Kind::hexadecimal && !isInstructionPointer(0) &&
                 column.distinct > 1) {
        what = "the addresses";
      }
      if (!what.empty())
        return fmt::format("Field {} was ignored, but it may hold {}.", at + 1, what);
    }
    return {};
  }

  // A word or two among many are typos, which the reader reports with their lines.
  bool hasUnknownOperations() {
    const Field field = opField();
    const auto suggestsMeaning = [](const OperationWord& own) {
      return own.meaning != Meaning::skip;
    };
    if (std::ranges::none_of(field.words, suggestsMeaning)) return false;
    if (rows_ < 2) return true;
    conclude(Confidence::lost,
             fmt::format("Field {} seems to hold operations, but {} is not one of the usual words.",
                         *op_ + 1, inQuotes(field.words.front().word)));
    return true;
  }

  void judgeOperations(std::size_t best) {
    if (rows_ < 2) return;
    if (columns_[best].kind == Kind::names && countOf(Kind::decimal) == 0) {
      if (!sample_.evenWidth || rows_ < leastRowsOfTable) return;
      return conclude(Confidence::doubt, fmt::format("Every item was read as a page, but field {} "
                                                     "of each line looks like an operation.",
                                                     *op_ + 1));
    }
    if (hasUnknownOperations()) return;
    if (columns_.size() == 2 && sample_.evenWidth) return conclude(Confidence::sure, "");
    conclude(Confidence::lost,
             "The lines are rows of fields, but it is not clear what each field holds.");
  }

  void inDoubt(std::size_t at, std::string_view what) {
    conclude(Confidence::doubt,
             fmt::format("Every number was read as a page, but field {} of each line may be {}.",
                         at + 1, what));
  }

  void judgeNumbers(std::size_t best) {
    if (isCounter()) {
      std::erase_if(guess_.choices, [](const Fields& other) { return referenceField(other) == 0; });
      return inDoubt(0, "a count or a time");
    }
    if (columns_[best].distinct < 4) return;
    // A wide list may well have one page that comes at a fixed place.
    if (columns_.size() <= 6) judgeFewNumbers(best);
    for (std::size_t at = 0; at < columns_.size() && guess_.reason.empty(); ++at) {
      if (differInDistribution(columns_[at], columns_[best])) inDoubt(at, "something else");
    }
  }

  void judgeFewNumbers(std::size_t best) {
    const Fields& fields = guess_.choices.front();
    if (op_ && rows_ >= 8) return inDoubt(*op_, "an operation: 0 to read and 1 to write");
    if (const auto at = fieldWith(fields, FieldRole::process)) return inDoubt(*at, "a process");
    if (const auto at = fieldWith(fields, FieldRole::size);
        at && rows_ >= 8 && columns_[*at].distinct * 2 <= columns_[best].distinct) {
      return inDoubt(*at, "a size in bytes");
    }
    for (std::size_t at = 0; at < columns_.size() && rows_ >= 20; ++at) {
      const FieldColumn& column = columns_[at];
      if (holdsListMarks(column)) continue;
      const bool rises = column.neverFalls() && !columns_[best].neverFalls();
      if (rises || column.distinct * 5 <= columns_[best].distinct)
        return inDoubt(at, "something else");
    }
  }

  // Line numbers, or times that rise for longer than pages do by chance.
  bool isCounter() const {
    const FieldColumn& first = columns_.front();
    if (!first.alwaysRises()) return false;
    if (first.values.front() <= 1 && first.values.back() <= rows_) return true;
    return rows_ >= 5 && !std::ranges::all_of(columns_, &FieldColumn::neverFalls);
  }

  const RowSample& sample_;
  const std::vector<FieldColumn>& columns_;
  std::size_t rows_;
  bool addresses_;
  std::optional<std::size_t> op_;
  bool hasKey_ = false;                  // The field before op_ names what op_ affirms or denies.
  std::vector<std::size_t> candidates_;  // For the references, the likeliest first.
  LayoutGuess guess_;
};

}  // namespace

LayoutGuess guessLayout(const RowSample& sample, bool addresses) {
  return Guesser(sample, addresses).guess();
}

}  // namespace clockhand
