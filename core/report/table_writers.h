#pragma once

#include <string>

#include "core/report/table.h"

// What tableText() is made of.
namespace clockhand {

std::string plainTable(const Table& table);
std::string markdownTable(const Table& table);
std::string latexTable(const Table& table);
std::string htmlTable(const Table& table);

std::string csvTable(const Table& table);
std::string jsonTable(const Table& table);
// One line each.
std::string csvHeader(std::span<const Column> columns);
std::string csvRow(std::span<const Cell> cells);

}  // namespace clockhand
