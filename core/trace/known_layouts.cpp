#include "core/trace/known_layouts.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/formats.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/rows/field_words.h"

namespace clockhand {
namespace {

std::string shapeOfInput(const HeadColumns& head) {
  const RowSample& sample = head.sample;
  if (sample.body.size() < 2 || !sample.isRegular()) return {};
  std::string shape = head.hasSettings ? "settings" : "rows";
  for (const FieldColumn& column : sample.columns) {
    shape += fmt::format(" {}", static_cast<int>(column.kind));
  }
  // One column of small numbers is the plainest list, and unlike one of addresses.
  if (sample.columns.size() == 1 && looksLikeDecimalAddresses(sample.columns[0].values)) {
    shape += " large";
  }
  if (head.table) {
    for (const std::string& name : head.table->header->cells) shape += "|" + lowercase(name);
  }
  return shape;
}

Alternative asBefore(const ReadJob& job, const ReadOptions& options) {
  std::vector<std::string> parts;
  if (!options.fields.empty()) parts.push_back(rolesInWords(parseFields(options.fields)));
  if (!options.format.empty()) parts.emplace_back(traceFormat(options.format).description);
  if (!options.column.empty()) parts.push_back("column " + inQuotes(options.column));
  if (options.pageSize) parts.push_back("pages of " + counted(*options.pageSize, "byte"));
  if (!options.encoding.empty()) parts.push_back(options.encoding);
  Alternative alternative{"Read as last time", options};
  if (!parts.empty()) alternative.label += ": " + listed(parts);
  if (options.lines.isWhole()) return alternative;
  // The rows of another file begin and end elsewhere.
  alternative.options.lines = {};
  LineRange lines = job.columns().rowLines;
  if (lines.first == 1) lines.first = options.lines.first;
  if (options.lines.last != LineRange::toTheEnd) lines = withoutEndMark(job, lines);
  return withLines(alternative, lines);
}

}  // namespace

LayoutMatch matchLayout(const Source& source, const KnownLayouts& known, Progress& progress) {
  try {
    Input input(source, progress);
    if (!input.isText()) return {};
    const ReadOptions none;
    const ReadJob job(input, none);
    LayoutMatch match{shapeOfInput(job.columns())};
    if (const auto found = known.find(match.shape); found != known.end()) {
      for (Alternative& tried : working(job, {asBefore(job, found->second)})) {
        match.earlier = std::move(tried);
      }
    }
    return match;
  } catch (const Error&) {
    return {};  // Reading it reports the same.
  }
}

}  // namespace clockhand
