#include "core/trace/read_plan.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/formats.h"

namespace clockhand {

bool ReadPlan::showsHexadecimal() const {
  if (const auto* list = std::get_if<ListPlan>(&layout)) {
    return list->items == ListPlan::Items::hexadecimal;
  }
  if (!rows()) return pageSize && format != "c";
  const Base base = rows()->fields[referenceField(rows()->fields)].base;
  return base == Base::hexadecimal || (base == Base::binary && pageSize) || format == "msr";
}

ReadOptions ReadPlan::options() const {
  ReadOptions options{.format = format, .pageSize = pageSize, .lines = lines, .encoding = encoding};
  const bool hasAddressesAnyway =
      format == "address" || format == "c" || (rows() && format != "csv");
  if (hasAddressesAnyway && pageSize == defaultPageSize) options.pageSize.reset();
  if (format == "fields") {
    options.format.clear();
    options.fields = fieldsText(rows()->fields);
  }
  if (format == "csv") options.column = std::to_string(referenceField(rows()->fields) + 1);
  return options;
}

std::string ReadPlan::description() const {
  const std::string what = format == "fields" ? "rows of " + rolesInWords(rows()->fields)
                           : format == "list" && pageSize
                               ? "a list of addresses"
                               : std::string(traceFormat(format).description);
  return pageSize ? fmt::format("{}, in pages of {}", what, counted(*pageSize, "byte")) : what;
}

}  // namespace clockhand
