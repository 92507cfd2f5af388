#pragma once

#include <string>
#include <vector>

#include <QObject>

#include "ui/model/background_job.h"
#include "ui/model/document.h"

namespace clockhand {

struct Recipe;

// Reads input in the background and puts it into the document. A failed or cancelled read leaves
// the document as it was.
class Loader : public QObject {
  Q_OBJECT

 public:
  Loader(Document& document, QObject* parent);

  void open(OpenRequest request);
  // References as they are being typed: the panes, the start and the position stay. So do the
  // options, while the text is only corrected.
  void type(const QString& text);
  // The same for a program, which keeps the present page size.
  void typeCode(const QString& code);
  // The latest input with other options, which are remembered for inputs of its shape.
  void readAgain(const ReadOptions& options, Undo undo = Undo::own);
  bool canReadAgain() const;
  // Shows a generated trace, in panes that suit it.
  void adopt(const Recipe& recipe, const TracePtr& trace);

  // The latest that was asked for, whether or not it could be read. Whenever the document gets
  // another trace, it is that of the document's origin, or empty.
  const OpenRequest& request() const { return request_; }
  bool typing() const { return typing_; }
  bool hasFailed() const { return failed_; }
  // Other ways to read it, whether it failed or not.
  const std::vector<Doubt>& doubts() const { return doubts_; }
  BackgroundJob& job() { return job_; }

 Q_SIGNALS:
  // The document has a trace that was read: just now, or before an undo or a redo.
  void opened(const clockhand::Reading& reading);
  // Follows opened() when a file has just been read.
  void fileOpened(const QString& path);
  void failed(const QString& message);
  // Follows failed() if the input is a program. `line` counts from 1.
  void codeFailed(const QString& code, int line, const QString& message);
  // Follows failed() if the input is rows, and the user has to say what their fields hold.
  void lost();
  // The document has a trace that was not read from any input, such as an exercise.
  void superseded();

 private:
  struct Attempt;

  // `again` is set if the user chose other options.
  void read(std::optional<Undo> again = {});
  void finish(Attempt attempt, std::optional<Undo> again);
  void fail(const QString& message, std::vector<Doubt> doubts = {});
  void accept(OpenedInput input, std::optional<Undo> again);
  void choosePanes(OpenedInput& input, bool overridden) const;
  void keepSettings(Scenario& opened, bool again) const;
  Origin originOf(OpenedInput& input) const;
  void followDocument();
  void setPageSize(std::uint64_t bytes);

  Document& document_;
  BackgroundJob job_;
  OpenRequest request_;
  bool typing_ = false;
  bool failed_ = false;
  bool keepsPageSize_ = false;  // It was set for this document, whatever references are typed.
  std::vector<Doubt> doubts_;
  TracePtr followed_;
};

}  // namespace clockhand
