// The pictures that commands write. Only this folder's .cpp files need Qt, and a build without Qt
// leaves them out: call what they define under `if constexpr (builtWithQt)`.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/base/zip.h"
#include "core/report/tables/picture_format.h"
#include "core/report/tables/table.h"

namespace clockhand {

struct DiskMeasure;
struct DiskReport;
struct Paper;
struct Presentation;
struct Worksheet;
struct StudyResult;

#ifdef CLOCKHAND_NO_QT
inline constexpr bool builtWithQt = false;
#else
inline constexpr bool builtWithQt = true;
#endif

struct PictureFile {
  PictureFormat format;
  PictureOptions options;
  Captioning captioning;
};

// Throws a UsageError if the picture cannot hold a table of this size.
void requireRoomIn(const PictureFile& file, std::size_t rows, std::size_t columns);

// Each returns the file's bytes.
std::string pictureOf(const PictureFile& file, const Table& table);
std::string pictureOf(const PictureFile& file, const StudyResult& result,
                      const Presentation& presentation);
std::string pictureOf(const PictureFile& file, const DiskReport& report,
                      const DiskMeasure& measure);

std::string worksheetsPdfOf(std::span<const Worksheet> sheets, const std::string& title,
                            const Paper& paper);
std::string answerKeyPdfOf(const Table& key, const Paper& paper);

// As labReport() does.
std::vector<NamedBytes> reportFilesOf(std::span<const StudyResult> results,
                                      const Presentation& presentation,
                                      const Captioning& captioning, const PictureOptions& size);

}  // namespace clockhand
