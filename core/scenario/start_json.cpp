#include "core/scenario/start_json.h"

#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"

namespace clockhand {

StartTable readStartRows(const JsonField& start) {
  const std::vector<std::string> keys = transformed(
      startColumns, [](const StartColumn& column) { return std::string(column.heading); });
  StartTable table(start.size());
  for (std::size_t index = 0; index < table.size(); ++index) {
    const JsonField row = start.entry(index);
    row.allowOnly(keys);
    for (const StartColumn& column : startColumns) {
      const auto cell = row.find(std::string(column.heading));
      if (!cell) continue;
      const std::string text = cell->json().is_number() ? cell->json().dump() : cell->text();
      try {
        table[index].setCell(column.column, text);
      } catch (const Error&) {
        cell->fail(column.holdsBits() ? "0 or 1" : "a time, such as 120 or \"10:05\"");
      }
    }
  }
  return table;
}

nlohmann::ordered_json startRowsJson(const StartTable& table) {
  using Json = nlohmann::ordered_json;
  Json rows = Json::array();
  for (const StartRow& row : table) {
    Json& object = rows.emplace_back(Json::object());
    for (const StartColumn& column : startColumns) {
      const std::string text = row.cell(column.column);
      if (text.empty() || (row.page.empty() && column.column != StartRow::Column::frame)) continue;
      const auto number = parseUnsigned(text);
      const bool plain = number && std::to_string(*number) == text;
      object[std::string(column.heading)] = plain ? Json(*number) : Json(text);
    }
  }
  return rows;
}

}  // namespace clockhand
