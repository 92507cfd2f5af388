#pragma once

#include <span>
#include <string>

#include "core/practice/worksheet.h"

// These give a PDF's bytes. They need a QApplication or an Offscreen, and may run on any thread.
namespace clockhand {

// A page for each sheet. Throws Cancelled.
std::string worksheetsAsPdf(std::span<const Worksheet> sheets, const std::string& title,
                            const Paper& paper, const Progress& progress);
std::string answerKeyAsPdf(const Table& key, const Paper& paper);

}  // namespace clockhand
