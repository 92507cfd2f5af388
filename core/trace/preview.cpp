#include "core/trace/preview.h"

#include "core/trace/formats/table_layout.h"

namespace clockhand {
namespace {

constexpr std::size_t mostLines = 100;
constexpr std::size_t mostLineBytes = 400;
constexpr std::size_t mostColumns = 64;

}  // namespace

InputPreview previewInput(const Source& source, Progress& progress) {
  Input input(source, progress);
  if (!input.isText()) return {};
  const ReadOptions options;
  const ReadJob job(input, options);

  InputPreview preview;
  Buffer head(streamOf(job.head.text));
  LineReader lines(head, input);
  for (auto line = lines.next(); line && preview.lines.size() < mostLines; line = lines.next()) {
    const std::size_t shown = utf8Length(line->substr(0, mostLineBytes));
    preview.lines.push_back(std::string(line->substr(0, shown)) +
                            (shown < line->size() ? "…" : ""));
  }
  const TableLayout table = assumedTable(job);
  if (table.header || table.rows.size() > 1) preview.columns = table.columnNames();
  if (preview.columns.size() < 2 || preview.columns.size() > mostColumns) preview.columns.clear();
  return preview;
}

}  // namespace clockhand
