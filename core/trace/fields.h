#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/reference.h"

// What each field of a row holds: the value of --fields.
namespace clockhand {

enum class FieldRole : std::uint8_t {
  ignore,
  page,
  address,
  op,
  process,  // Several are joined: host/disk/page.
  size,     // Bytes from the address on.
  count,    // Pages from the page on.
};

// How a field's numbers are written. `judged` means detected from the first rows; `name` is for
// pages that are any text.
enum class Base : std::uint8_t { detected, decimal, hexadecimal, binary, name };

// What an operation's word asks for. The first four are numbered as in Op. To modify is to read,
// then write.
enum class Meaning : std::uint8_t { read, write, sync, flush, skip, modify };

// As --fields spells them.
const std::string& roleName(FieldRole role);
const std::string& meaningName(Meaning meaning);
std::span<const std::string> meaningNames();  // In the order of the enumeration.

// The meaning of a word that needs no explaining, in any letter case: R, store, 1, SCSI's 2a.
std::optional<Meaning> usualMeaning(std::string_view word);
// What an unusual word suggests: "write-req" writes. Skip if it suggests nothing.
Meaning guessedMeaning(std::string_view word);
// The usual meaning, or else the guessed one.
Meaning likelyMeaning(std::string_view word);

struct OperationWord {
  std::string word;
  Meaning meaning = Meaning::read;

  bool operator==(const OperationWord&) const = default;
};

struct Field {
  FieldRole role = FieldRole::ignore;
  Base base = Base::detected;
  std::vector<OperationWord> words;  // The file's own. They win over the usual ones.

  std::optional<Meaning> meaningOf(std::string_view word) const;
  bool isReference() const { return role == FieldRole::page || role == FieldRole::address; }
  bool operator==(const Field&) const = default;
};

using Fields = std::vector<Field>;

// Reads "op:2=skip,address:hex". Throws a UsageError, also if the roles do not go together: there
// must be one page or address, and at most one operation and one size or count.
Fields parseFields(std::string_view text);

// The inverse of parseFields(). Ignored fields at the end are left out.
std::string fieldsText(const Fields& fields);

// "process and page", or "page (field 2) and operation (field 4)".
std::string rolesInWords(const Fields& fields);

// The first field with this role, and the one with the page or the address.
std::optional<std::size_t> fieldWith(const Fields& fields, FieldRole role);
std::size_t referenceField(const Fields& fields);

}  // namespace clockhand
