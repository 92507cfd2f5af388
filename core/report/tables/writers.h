#pragma once

#include <string>

#include "core/report/tables/table.h"

// What writeTable() is made of.
namespace clockhand {

using TableWriter = void(const Table& table, const RowSource& rows, const TextSink& sink);
TableWriter writePlainTable, writeMarkdownTable, writeLatexTable, writeHtmlTable, writeCsvTable,
    writeJsonTable, writeWorkbook;

// Gathers the small pieces that `write` gives, and hands them to `sink` in large ones.
void writeBuffered(const TextSink& sink, const std::function<void(const TextSink&)>& write);

// One line each.
std::string csvHeader(std::span<const Column> columns);
std::string csvRow(std::span<const Cell> cells);

}  // namespace clockhand
