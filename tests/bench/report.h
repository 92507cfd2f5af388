#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace clockhand::bench {

// A Markdown table that is printed row by row, as it is measured. Without a row it prints nothing.
class LiveTable {
 public:
  explicit LiveTable(std::vector<std::string> columns) : columns_(std::move(columns)) {}

  void add(const std::vector<std::string>& cells);

 private:
  std::vector<std::string> columns_;
  bool started_ = false;
};

// "0.61 W (≤ 1.2)" or "**1.31 W (missed 1.2)**". A target of 0 is none.
std::string beside(double figure, int decimals, std::string_view unit, double target = 0);

}  // namespace clockhand::bench
