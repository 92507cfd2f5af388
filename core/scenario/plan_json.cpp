#include "core/scenario/plan_json.h"

#include <array>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/formats.h"
#include "core/trace/lab_input.h"
#include "core/trace/syntax/groups.h"

namespace clockhand {
namespace {

// In the order of the enumerations.
std::vector<std::string_view> itemNames() {
  return {"names", "short names", "mixed", "numbers", "hexadecimal", "characters"};
}

std::vector<std::string_view> pairNames() {
  return {"none", "operation first", "page first"};
}

constexpr std::array delimiters{anySeparator, groupsAsRows, ',', ';', '\t',
                                '|',          '&',          '=', ':', '#'};

std::vector<std::string_view> delimiterNames() {
  return {"any", "groups", ",", ";", "\t", "|", "&", "=", ":", "#"};
}

std::size_t sizeAt(const JsonField& object, const std::string& key) {
  return static_cast<std::size_t>(object.at(key).number(0, mostSampleBytes));
}

ListPlan readListPlan(const JsonField& list) {
  list.allowOnly({"items", "pairs", "writes-with-w", "title-bytes"});
  return {static_cast<ListPlan::Items>(list.at("items").choice(itemNames())),
          static_cast<Pairs>(list.at("pairs").choice(pairNames())), list.at("writes-with-w").flag(),
          sizeAt(list, "title-bytes")};
}

RowsPlan readRowsPlan(const JsonField& rows) {
  rows.allowOnly({"fields", "delimiter", "first-line", "header", "least-fields", "most-fields",
                  "amid-output"});
  const JsonField roles = rows.at("fields");
  RowsPlan plan{{},
                delimiters.at(rows.at("delimiter").choice(delimiterNames())),
                rows.at("first-line").number(0, UINT64_MAX),
                rows.at("header").flag(),
                sizeAt(rows, "least-fields"),
                sizeAt(rows, "most-fields"),
                rows.at("amid-output").flag()};
  try {
    plan.fields = parseFields(roles.text());
  } catch (const UsageError&) {
    roles.fail("roles, such as \"op,address:hex\"");
  }
  if (plan.fields[referenceField(plan.fields)].base == Base::detected)
    roles.fail("roles with a base, such as \"op,address:hex\"");
  return plan;
}

}  // namespace

std::string digestText(const Trace& trace) {
  return fmt::format("{:08x}", trace.digest());
}

LineRange readLines(const JsonField& object) {
  try {
    return parseLineRange(object.textOr("lines", "1.."));
  } catch (const UsageError&) {
    object.at("lines").fail(R"(a range of lines, such as "6.." or "2..15")");
  }
}

ReadPlan readPlan(const JsonField& plan) {
  plan.allowOnly({"format", "page-size", "lines", "encoding", "list", "rows", "lab"});
  const FormatInfo& format =
      traceFormats()[plan.at("format").choice(transformed(traceFormats(), &FormatInfo::name))];
  ReadPlan read{.format = std::string(format.name),
                .lines = readLines(plan),
                .encoding = plan.textOr("encoding", "")};
  if (const auto size = plan.find("page-size")) read.pageSize = size->number(1, UINT64_MAX);
  if (format.isBinary()) {
    read.layout = format.binary;
  } else if (format.name == "c") {
    read.layout = ProgramPlan{};
    read.pageSize = read.pageSize.value_or(defaultPageSize);
  } else if (format.name == "words") {
    read.layout = WordsPlan{};
  } else if (format.name == "lab") {
    const JsonField lab = plan.at("lab");
    lab.allowOnly({"has-algorithm", "title-bytes"});
    read.layout = LabPlan{lab.at("has-algorithm").flag() ? fullLabHeader : shortLabHeader,
                          sizeAt(lab, "title-bytes")};
  } else if (format.name == "list" || (format.name == "address" && plan.find("list"))) {
    read.layout = readListPlan(plan.at("list"));
  } else {
    read.layout = readRowsPlan(plan.at("rows"));
  }
  return read;
}

nlohmann::ordered_json planJson(const ReadPlan& plan) {
  nlohmann::ordered_json json{{"format", plan.format}};
  if (plan.pageSize) json["page-size"] = *plan.pageSize;
  if (!plan.lines.isWhole()) json["lines"] = plan.lines.text();
  if (!plan.encoding.empty()) json["encoding"] = plan.encoding;
  if (const auto* list = std::get_if<ListPlan>(&plan.layout)) {
    json["list"] = {{"items", itemNames()[static_cast<std::size_t>(list->items)]},
                    {"pairs", pairNames()[static_cast<std::size_t>(list->pairs)]},
                    {"writes-with-w", list->writesWithW},
                    {"title-bytes", list->titleBytes}};
  } else if (const RowsPlan* rows = plan.rows()) {
    json["rows"] = {{"fields", fieldsText(rows->fields)},
                    {"delimiter", delimiterNames()[positionOf(delimiters, rows->delimiter)]},
                    {"first-line", rows->firstLine},
                    {"header", rows->hasHeader},
                    {"least-fields", rows->leastFields},
                    {"most-fields", rows->mostFields},
                    {"amid-output", rows->amidOutput}};
  } else if (const auto* lab = std::get_if<LabPlan>(&plan.layout)) {
    json["lab"] = {{"has-algorithm", lab->headerNumbers == fullLabHeader},
                   {"title-bytes", lab->titleBytes}};
  }
  return json;
}

ReadOptions readOptionKeys(const JsonField& object) {
  ReadOptions options{.format = object.textOr("format", ""),
                      .column = object.textOr("column", ""),
                      .fields = object.textOr("fields", ""),
                      .lines = readLines(object),
                      .encoding = object.textOr("encoding", "")};
  if (const auto size = object.find("page-size")) options.pageSize = size->number(1, UINT64_MAX);
  if (const auto most = object.find("max-references"))
    options.maxReferences = most->number(1, highestMaxReferences);
  return options;
}

void addOptionKeys(nlohmann::ordered_json& object, const ReadOptions& options) {
  if (!options.format.empty()) object["format"] = options.format;
  if (options.pageSize) object["page-size"] = *options.pageSize;
  if (!options.column.empty()) object["column"] = options.column;
  if (options.maxReferences != defaultMaxReferences)
    object["max-references"] = options.maxReferences;
  if (!options.fields.empty()) object["fields"] = options.fields;
  if (!options.lines.isWhole()) object["lines"] = options.lines.text();
  if (!options.encoding.empty()) object["encoding"] = options.encoding;
}

}  // namespace clockhand
