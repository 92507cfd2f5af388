#include "core/trace/fields.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// The last four numbers are SCSI's commands for blocks of 6, 10, 12 and 16 bytes.
constexpr auto wordsForRead = std::to_array<std::string_view>(
    {"r", "read", "l", "load", "i", "fetch", "get", "0", "读", "28", "08", "a8", "88"});
constexpr auto wordsForWrite = std::to_array<std::string_view>(
    {"w", "write", "s", "store", "m", "modify", "set", "put", "1", "写", "2a", "0a", "aa", "8a"});

// In the order of the enumerations.
std::span<const std::string> fieldRoleNames() {
  static const std::vector<std::string> names{"ignore",  "page", "address", "op",
                                              "process", "size", "count"};
  return names;
}

std::span<const std::string> baseNames() {
  static const std::vector<std::string> names{"", "dec", "hex", "bin", "name"};
  return names;
}

// The position of `typed` among `names`, as a value of the enumeration that they name.
template <class Enumeration>
Enumeration named(std::string_view what, std::string_view typed,
                  std::span<const std::string> names) {
  const std::size_t at = positionOf(names, lowercase(trimmed(typed)));
  if (at < names.size()) return static_cast<Enumeration>(at);
  if (names.front().empty()) names = names.subspan(1);
  throw UsageError(fmt::format("{} is not {}.{} Choose {}.", inQuotes(typed), what,
                               spellingHint(typed, names), listed(names, "or")));
}

OperationWord parseOperationWord(std::string_view text) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos) {
    throw UsageError(
        fmt::format("{} is not a word with its meaning, as in op:2=skip.", inQuotes(text)));
  }
  return {std::string(trimmed(text.substr(0, equals))),
          named<Meaning>("a meaning for an operation", text.substr(equals + 1), meaningNames())};
}

Field parseField(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ':');
  Field field{named<FieldRole>("a role for a field", parts.front(), fieldRoleNames())};
  if (field.role == FieldRole::op) {
    for (const auto part : std::span(parts).subspan(1)) {
      field.words.push_back(parseOperationWord(part));
    }
  } else if (parts.size() > 1) {
    field.base = named<Base>("a base", parts[1], baseNames());
    if (parts.size() > 2 || field.role == FieldRole::ignore || field.role == FieldRole::process ||
        (field.base == Base::name && field.role != FieldRole::page)) {
      throw UsageError(fmt::format(
          "{} is not a role. A page, an address or a size can have one base, as in address:hex.",
          inQuotes(text)));
    }
  }
  return field;
}

void checkRoles(const Fields& fields) {
  const auto number = [&](FieldRole role) {
    return std::ranges::count(fields, role, &Field::role);
  };
  if (std::ranges::count_if(fields, &Field::isReference) != 1) {
    throw UsageError("Exactly one field must have the role page or address.");
  }
  for (const FieldRole role : {FieldRole::op, FieldRole::size, FieldRole::count}) {
    if (number(role) <= 1) continue;
    throw UsageError(fmt::format("Only one field can have the role {}.", roleName(role)));
  }
  const Field& reference = fields[referenceField(fields)];
  if (number(FieldRole::size) > 0 && reference.role != FieldRole::address) {
    throw UsageError("A size is in bytes, so it needs an address. Beside a page, use count.");
  }
  if (number(FieldRole::count) > 0 &&
      (reference.role != FieldRole::page || reference.base == Base::name)) {
    throw UsageError("A count of pages needs a page's number. Beside an address, use size.");
  }
}

}  // namespace

std::span<const std::string> meaningNames() {
  static const std::vector<std::string> names{"read", "write", "sync", "flush", "skip", "modify"};
  return names;
}

const std::string& roleName(FieldRole role) {
  return fieldRoleNames()[static_cast<std::size_t>(role)];
}

const std::string& meaningName(Meaning meaning) {
  return meaningNames()[static_cast<std::size_t>(meaning)];
}

std::optional<Meaning> usualMeaning(std::string_view word) {
  if (hasHexPrefix(word) && word.size() == 4) word.remove_prefix(2);
  const auto isSpelled = [&](std::string_view usual) { return spells(word, usual); };
  if (std::ranges::any_of(wordsForRead, isSpelled)) return Meaning::read;
  if (std::ranges::any_of(wordsForWrite, isSpelled)) return Meaning::write;
  if (isSpelled("sync")) return Meaning::sync;
  return isSpelled("flush") ? std::optional(Meaning::flush) : std::nullopt;
}

Meaning guessedMeaning(std::string_view word) {
  if (word.size() > 20) return Meaning::skip;
  const std::string lower = lowercase(word);
  const auto has = [&](std::string_view part) { return lower.find(part) != std::string::npos; };
  if (lower.ends_with("_rd") || lower.ends_with("_wr"))
    return guessedMeaning(lower.substr(lower.size() - 2));
  if (std::ranges::any_of(std::array{"write", "store", "modif", "update", "insert"}, has) ||
      spellsAny(word, {"wr", "st", "sw", "dw", "ws", "rw"})) {
    return Meaning::write;
  }
  if (std::ranges::any_of(std::array{"read", "load", "fetch", "instr"}, has) ||
      spellsAny(word, {"rd", "ld", "lw", "dr", "ir", "rs", "ra", "gets"})) {
    return Meaning::read;
  }
  return Meaning::skip;
}

Meaning likelyMeaning(std::string_view word) {
  const std::optional<Meaning> usual = usualMeaning(word);
  return usual ? *usual : guessedMeaning(word);
}

std::optional<Meaning> Field::meaningOf(std::string_view word) const {
  if (const auto* own = findBy(words, word, &OperationWord::word)) return own->meaning;
  for (const OperationWord& own : words) {
    if (spells(word, lowercase(own.word))) return own.meaning;
  }
  return usualMeaning(word);
}

Fields parseFields(std::string_view text) {
  Fields fields = transformed(split(text, ','), parseField);
  checkRoles(fields);
  return fields;
}

std::string fieldsText(const Fields& fields) {
  std::string text;
  std::size_t needed = 0;
  for (const Field& field : fields) {
    if (!text.empty()) text += ',';
    text += roleName(field.role);
    if (field.base != Base::detected)
      text += ':' + baseNames()[static_cast<std::size_t>(field.base)];
    for (const auto& [word, meaning] : field.words) {
      text += fmt::format(":{}={}", word, meaningName(meaning));
    }
    if (field.role != FieldRole::ignore) needed = text.size();
  }
  return text.substr(0, needed);
}

std::string rolesInWords(const Fields& fields) {
  const std::string text = fieldsText(fields);
  const bool hasGaps =
      text.find("ignore") != std::string::npos || (fields.size() > 1 && !contains(text, ','));
  std::vector<std::string> nouns;
  std::string remarks;
  for (std::size_t at = 0; at < fields.size(); ++at) {
    const Field& field = fields[at];
    if (field.role == FieldRole::ignore) continue;
    nouns.push_back((field.base == Base::binary ? "binary " : "") +
                    (field.role == FieldRole::op ? "operation" : roleName(field.role)) +
                    (hasGaps ? fmt::format(" (field {})", at + 1) : ""));
    for (const auto& [word, meaning] : field.words) {
      if (meaning == Meaning::skip) {
        remarks += ", skipping " + inQuotes(word);
      } else if (meaning != guessedMeaning(word)) {
        remarks += fmt::format(", with {} as a {}", inQuotes(word), meaningName(meaning));
      }
    }
  }
  return listed(nouns) + remarks;
}

std::optional<std::size_t> fieldWith(const Fields& fields, FieldRole role) {
  const std::size_t at = positionOf(fields, role, &Field::role);
  return at < fields.size() ? std::optional(at) : std::nullopt;
}

std::size_t referenceField(const Fields& fields) {
  return positionWhere(fields, &Field::isReference);
}

}  // namespace clockhand
