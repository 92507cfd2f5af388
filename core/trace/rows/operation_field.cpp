#include "core/trace/rows/operation_field.h"

#include "core/trace/syntax/item.h"

namespace clockhand {

Field operationField(const FieldColumn& column) {
  Field field{FieldRole::op};
  for (const std::string& word : column.words) {
    if (!usualMeaning(word)) field.words.push_back({word, guessedMeaning(word)});
  }
  return field;
}

std::optional<bool> truthOf(std::string_view cell) {
  if (spellsAny(cell, {"1", "true", "yes", "y", "t", "x", "dirty"})) return true;
  if (spellsAny(cell, {"0", "false", "no", "n", "f", "-", "clean"})) return false;
  return std::nullopt;
}

Field flagField(const FieldColumn& column, bool yesWrites) {
  Field field{FieldRole::op};
  for (const std::string& word : column.words) {
    const auto truth = truthOf(word);
    const Meaning meaning = truth == yesWrites ? Meaning::write : Meaning::read;
    if (truth && usualMeaning(word) != meaning) field.words.push_back({word, meaning});
  }
  return field;
}

}  // namespace clockhand
