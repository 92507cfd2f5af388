#pragma once

#include <string_view>
#include <vector>

#include "core/trace/detect/sample.h"
#include "core/trace/fields.h"

namespace clockhand {

// What a column may hold, going by its heading and by how its values run.
struct RoleChoice {
  Field field;
  double odds = 0;
  // It follows "Field 2", and has no full stop. Empty where it is plain to see.
  std::string_view reason;
};

// The column's numbers or names as they stand: addresses only if they are hexadecimal, or if the
// user has given a page size.
Field literalReference(const FieldColumn& column, const ReadOptions& given);

// The ways in which column `at` may hold the references.
std::vector<RoleChoice> referenceRoles(const Sample& sample, std::size_t at);

// Its other roles beside the references in `fields`, the likeliest first. Ignoring it is one of
// them, at even odds.
std::vector<RoleChoice> sideRoles(const RowSample& rows, std::size_t at, const Fields& fields);

// The column as operations, with a meaning for each unusual word that suggests one.
Field operationField(const FieldColumn& column);
// Whether --fields can give the word a meaning. Commas and colons separate that option's text.
bool fitsInFields(std::string_view word);
// Whether the column keeps its value for many rows while the pages change, as a process does.
bool staysBeside(const FieldColumn& column, const FieldColumn& pages);

}  // namespace clockhand
