#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <QObject>
#include <QStringList>

#include "core/analysis/study.h"
#include "core/system/files.h"

namespace clockhand {

class BackgroundJob;
class Document;
class JobRunner;

// Reads the files that the document's bars compare with its own trace.
class FurtherTraces : public QObject {
  Q_OBJECT

 public:
  // It works only while `viewer`, which owns it, is visible.
  FurtherTraces(Document& document, QWidget& viewer);

  // Those that can be read join the document; refused() tells of the others.
  void add(const QStringList& paths);
  // Appends those that have been read so far.
  void appendTo(std::vector<NamedTrace>& traces) const;
  // A sentence for each of the document's files that cannot be read, or whose reading is in doubt.
  QStringList problems() const;

  bool allAreRead() const;

  BackgroundJob& adder() { return *adder_; }
  JobRunner& reader() { return *reader_; }

 Q_SIGNALS:
  void changed();
  void refused(const QString& problems);  // Empty if there were none.

 private:
  struct File {
    TracePtr trace;  // Null if it cannot be read.
    QString problem;
    ReadOptions options;
    ProtectedInputs inputs;
  };
  using Paths = std::vector<std::filesystem::path>;
  using Files = std::map<std::filesystem::path, File>;

  static Files read(const Paths& paths, const Files& known, const ReadOptions& options,
                    std::optional<std::uint64_t> pageSize, Progress& progress);
  const Paths& wanted() const;
  void followDocument();

  Document& document_;
  BackgroundJob* adder_;
  JobRunner* reader_;
  Files files_;
};

}  // namespace clockhand
