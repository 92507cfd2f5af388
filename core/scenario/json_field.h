#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json_fwd.hpp>

namespace clockhand {

class Messages;

// A JSON value, and what to call it when it is not what it should be. Each accessor throws an
// Error that says so.
class JsonField {
 public:
  JsonField(const nlohmann::json& value, std::string name, const Messages& messages)
      : value_(value), name_(std::move(name)), messages_(messages) {}

  const nlohmann::json& json() const { return value_; }
  const std::string& name() const { return name_; }

  [[noreturn]] void fail(std::string_view expected) const;

  std::optional<JsonField> find(const std::string& key) const;
  JsonField at(const std::string& key) const;
  void allowOnly(const std::vector<std::string>& keys) const;

  std::size_t size() const;
  JsonField entry(std::size_t index) const;
  // What `read` makes of each entry of a list that may be absent.
  template <class Value>
  std::vector<Value> each(const std::string& key, Value (*read)(const JsonField&)) const {
    std::vector<Value> values;
    const std::optional<JsonField> list = find(key);
    while (list && values.size() < list->size()) values.push_back(read(list->entry(values.size())));
    return values;
  }

  std::string text() const;
  bool flag() const;
  std::uint64_t number(std::uint64_t least, std::uint64_t most) const;
  // The position of the text among `names`.
  std::size_t choice(const std::vector<std::string_view>& names) const;

  // The value of a key that may be absent.
  std::string textOr(const std::string& key, const std::string& otherwise) const;
  bool flagOr(const std::string& key, bool otherwise) const;

 private:
  const nlohmann::json& value_;
  std::string name_;
  const Messages& messages_;
};

}  // namespace clockhand
