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
  std::string_view
      reason;  // It follows "Field 2", and has no full stop. Empty where it is plain to see.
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

}  // namespace clockhand
