#pragma once

#include <optional>
#include <vector>

#include <QObject>
#include <QString>

#include "core/engine/policy_spec.h"
#include "core/scenario/scenario.h"

namespace clockhand {

struct Pane {
  PolicySpec spec;
  std::uint32_t frames = 0;

  bool operator==(const Pane&) const = default;
};

inline constexpr std::size_t mostPanes = 4;

// What the user has chosen, shared by all pages: a trace, one to four panes, and a position.
// It runs nothing; pages derive their results from it.
class Workspace : public QObject {
  Q_OBJECT

 public:
  // Starts on `scenario`, which must have a pane.
  explicit Workspace(const Scenario& scenario);

  // With its preload.
  const TracePtr& trace() const { return trace_; }
  // For titles and captions: the scenario's title or the file's name; empty for typed references.
  QString name() const;
  const std::vector<Pane>& panes() const { return panes_; }
  Position position() const { return scenario_.position; }
  // All of it, as it would be saved.
  const Scenario& scenario() const { return scenario_; }

  // One with no panes keeps the present ones, less their start options. Throws an Error, and
  // changes nothing, if its panes are not valid.
  void setScenario(Scenario scenario);
  // Typed references. They keep the panes, the preload and, as far as it fits, the position.
  void setTrace(TracePtr trace);
  void setPreload(TracePtr preload);
  void setPanes(std::vector<Pane> panes);
  // Clamped to the trace's length.
  void setPosition(Position position);

  bool reduceMotion() const { return reduceMotion_; }
  void setReduceMotion(bool on) { reduceMotion_ = on; }

 Q_SIGNALS:
  // All of the new state is in place before any of these is sent.
  void scenarioChanged();  // By setScenario, which also sends the three below.
  void traceChanged();
  void panesChanged();
  void positionChanged();
  // Any page may send this, to bring the Step page to the front.
  void stepPageWanted();

 private:
  void storePanes(std::vector<Pane> panes);

  Scenario scenario_;
  TracePtr trace_;
  std::vector<Pane> panes_;
  bool reduceMotion_ = false;
};

}  // namespace clockhand
