#include "core/scenario/json_field.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"

namespace clockhand {

void JsonField::fail(std::string_view expected) const {
  std::string found = value_.is_array() ? "a list" : "an object";
  if (value_.is_string()) found = "the text " + inQuotes(value_.get_ref<const std::string&>());
  if (value_.is_primitive() && !value_.is_string()) found = value_.dump();
  messages_.fail(fmt::format("{} must be {}, not {}.", name_, expected, found));
}

std::optional<JsonField> JsonField::find(const std::string& key) const {
  if (!value_.is_object()) fail("an object in braces");
  const auto found = value_.find(key);
  if (found == value_.end()) return std::nullopt;
  return JsonField(*found, inQuotes(key), messages_);
}

JsonField JsonField::at(const std::string& key) const {
  auto field = find(key);
  if (!field) messages_.fail(fmt::format("{} lacks the key {}.", name_, inQuotes(key)));
  return std::move(*field);
}

void JsonField::allowOnly(const std::vector<std::string>& keys) const {
  if (!value_.is_object()) fail("an object in braces");
  for (const auto& [key, value] : value_.items()) {
    if (contains(keys, key)) continue;
    messages_.fail(fmt::format("{} has the unknown key {}.{} Its keys are {}.", name_,
                               inQuotes(key), spellingHint(key, keys), listed(keys)));
  }
}

std::size_t JsonField::size() const {
  if (!value_.is_array()) fail("a list in square brackets");
  return value_.size();
}

JsonField JsonField::entry(std::size_t index) const {
  return {value_[index], fmt::format("Entry {} of {}", index + 1, name_), messages_};
}

std::string JsonField::text() const {
  if (!value_.is_string()) fail("text in double quotes");
  return value_.get<std::string>();
}

bool JsonField::flag() const {
  if (!value_.is_boolean()) fail("true or false");
  return value_.get<bool>();
}

std::uint64_t JsonField::number(std::uint64_t least, std::uint64_t most) const {
  const std::uint64_t value = value_.is_number_unsigned() ? value_.get<std::uint64_t>() : 0;
  if (!value_.is_number_unsigned() || value < least || value > most) {
    fail(fmt::format("a whole number from {} to {}", least, most));
  }
  return value;
}

std::size_t JsonField::choice(const std::vector<std::string_view>& names) const {
  const std::size_t at = positionOf(names, text());
  if (at == names.size()) fail(listed(transformed(names, inQuotes), "or"));
  return at;
}

std::string JsonField::textOr(const std::string& key, const std::string& otherwise) const {
  const auto field = find(key);
  return field ? field->text() : otherwise;
}

bool JsonField::flagOr(const std::string& key, bool otherwise) const {
  const auto field = find(key);
  return field ? field->flag() : otherwise;
}

}  // namespace clockhand
