#include "app/qt/pictures.h"

#include "core/report/charts/study_facts.h"
#include "ui/render/charts/disk_chart.h"
#include "ui/render/charts/figure.h"
#include "ui/render/charts/lab_report.h"
#include "ui/render/charts/study_chart.h"
#include "ui/render/table_drawing.h"
#include "ui/render/worksheet_files.h"

namespace clockhand {

void requireRoomIn(const PictureFile& file, std::size_t rows, std::size_t columns) {
  requirePictureHolds(rows, columns, file.format, file.options);
}

std::string pictureOf(const PictureFile& file, const Table& table) {
  const Offscreen offscreen;
  return pictureBytes(drawingOf(file.captioning.appliedTo(table)), file.format, file.options);
}

std::string pictureOf(const PictureFile& file, const StudyResult& result,
                      const Presentation& presentation) {
  const Offscreen offscreen;
  return pictureBytes(drawingOf(chartOf(result, presentation), file.captioning, factsOf(result)),
                      file.format, file.options);
}

std::string pictureOf(const PictureFile& file, const DiskReport& report,
                      const DiskMeasure& measure) {
  const Offscreen offscreen;
  return pictureBytes(drawingOf(diskChart(report, measure), file.captioning), file.format,
                      file.options);
}

std::string worksheetsPdfOf(std::span<const Worksheet> sheets, const std::string& title,
                            const Paper& paper) {
  const Offscreen offscreen;
  return worksheetsAsPdf(sheets, title, paper, Progress());
}

std::string answerKeyPdfOf(const Table& key, const Paper& paper) {
  const Offscreen offscreen;
  return answerKeyAsPdf(key, paper);
}

std::vector<NamedBytes> reportFilesOf(std::span<const StudyResult> results,
                                      const Presentation& presentation,
                                      const Captioning& captioning, const PictureOptions& size) {
  const Offscreen offscreen;
  return labReport(results, presentation, captioning, size);
}

}  // namespace clockhand
