#include "core/trace/known_layouts.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/address_evidence.h"
#include "core/trace/detect/chooser.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/formats.h"

namespace clockhand {
namespace {

std::string shapeOfInput(const Sample& seen) {
  const RowSample& sample = seen.rows();
  if (sample.body.size() < 2 || !sample.isRegular()) return {};
  std::string shape = linesOfRows(seen).first > 1 ? "settings" : "rows";
  for (const FieldColumn& column : sample.columns) {
    shape += fmt::format(" {}", static_cast<int>(column.kind));
  }
  // One column of small numbers is the plainest list, and unlike one of addresses.
  if (sample.columns.size() == 1 && oddsOfAddresses(sample.columns[0].values) > 0) {
    shape += " large";
  }
  if (sample.header) {
    for (const std::string& name : sample.header->cells) shape += "|" + lowercase(name);
  }
  return shape;
}

Alternative asBefore(const Sample& sample, const ReadOptions& options) {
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
  LineRange& lines = alternative.options.lines = linesOfRows(sample);
  if (lines.first == 1) lines.first = options.lines.first;
  if (!lines.isWhole()) alternative.label += ", in " + inLines(lines);
  return alternative;
}

}  // namespace

LayoutMatch matchLayout(const Source& source, const KnownLayouts& known, Progress& progress) {
  try {
    Input input(source, progress);
    if (!input.isText()) return {};
    const Sample sample(input, {});
    LayoutMatch match{shapeOfInput(sample)};
    if (const auto found = known.find(match.shape); found != known.end()) {
      match.earlier = asBefore(sample, found->second);
      if (!stepsOnSample(sample, match.earlier->options)) match.earlier.reset();
    }
    return match;
  } catch (const Error&) {
    return {};  // Reading it reports the same.
  }
}

}  // namespace clockhand
