#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <QTreeWidget>

namespace clockhand {

struct Reading;

// An input's first lines, each beside the references that it became.
class LinesTable : public QTreeWidget {
 public:
  LinesTable();

  void showLines(const std::vector<std::string>& lines);
  // Null if the input could not be read.
  void showSteps(const Reading* reading);

 private:
  void fill();
  QString stepsOn(std::uint64_t line) const;

  std::vector<std::string> lines_;
  std::map<std::uint64_t, QStringList> steps_;  // By line, or by record for binary input.
  bool whole_ = false;                          // steps_ has every step of the trace.
  bool byRecord_ = false;
};

}  // namespace clockhand
