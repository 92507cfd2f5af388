#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/base/zip.h"
#include "core/report/charts/study_labels.h"
#include "core/report/tables/picture_format.h"

namespace clockhand {

// The numbers and figures for a lab report, from the results of reportStudies(). The first gives
// the table, and each gives a figure. results.tex includes them all, and so does results.html.
std::vector<NamedBytes> labReport(std::span<const StudyResult> results,
                                  const Presentation& presentation, const Captioning& captioning,
                                  const PictureOptions& size);

}  // namespace clockhand
