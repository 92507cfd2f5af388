#include "core/trace/rows/field_words.h"

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"

namespace clockhand {
namespace {

std::string nounOf(const Field& field) {
  if (field.role == FieldRole::op) return "operation";
  const std::string& role = roleName(field.role);
  return field.base == Base::binary ? "binary " + role : role;
}

}  // namespace

std::string rolesInWords(const Fields& fields) {
  std::vector<std::string> nouns;
  std::vector<std::string> skipped;
  const std::string text = fieldsText(fields);
  const bool hasGaps =
      text.find("ignore") != std::string::npos || (fields.size() > 1 && !contains(text, ','));
  for (std::size_t at = 0; at < fields.size(); ++at) {
    if (fields[at].role == FieldRole::ignore) continue;
    nouns.push_back(nounOf(fields[at]) + (hasGaps ? fmt::format(" (field {})", at + 1) : ""));
    for (const auto& [word, meaning] : fields[at].words) {
      if (meaning == Meaning::skip) skipped.push_back(inQuotes(word));
    }
  }
  return listed(nouns) + (skipped.empty() ? "" : ", skipping " + listed(skipped));
}

std::string labelOf(const Fields& fields) {
  std::vector<std::string> writes;  // Those that do not speak for themselves.
  for (const Field& field : fields) {
    for (const auto& [word, meaning] : field.words) {
      if (meaning == Meaning::write && guessedMeaning(word) != meaning)
        writes.push_back(inQuotes(word));
    }
  }
  return "Read as " + rolesInWords(fields) +
         (writes.empty() ? "" : ", with " + listed(writes) + " as a write");
}

}  // namespace clockhand
