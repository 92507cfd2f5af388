#pragma once

#include <QList>
#include <QWidget>

namespace clockhand {

// One tab of the main window. A page does no long work while it is hidden.
class Page : public QWidget {
 public:
  Page() { setFocusPolicy(Qt::ClickFocus); }

  // File > Export and Edit > Copy, for what the page mainly shows.
  virtual void exportResult() = 0;
  virtual void copyResult() = 0;

  // The Go menu while this page is in front; their shortcuts work only then.
  virtual QList<QAction*> goActions() const { return {}; }

  // Whether the window shows these above the page: the scenario's note, and the shared frames.
  virtual bool showsScenarioNote() const { return true; }
  virtual bool usesSharedFrames() const { return true; }
};

}  // namespace clockhand
