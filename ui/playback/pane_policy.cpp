#include "ui/playback/pane_policy.h"

#include "ui/playback/playback.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

void followPanes(Playback& playback, QObject* viewer, const std::function<void()>& show) {
  QObject::connect(&playback.document(), &Document::panesChanged, viewer, show);
  QObject::connect(&playback.stepper(), &Stepper::timelinesChanged, viewer, show);
  show();
}

}  // namespace

PolicyButton* newPanePolicyButton(Playback& playback, std::optional<std::size_t> pane,
                                  const std::function<bool(const PolicyInfo&)>& offered) {
  auto* button = new PolicyButton(offered);
  QObject::connect(button, &PolicyButton::chosen, button,
                   [&playback, pane](const PolicySpec& spec) {
                     const std::size_t index = pane.value_or(playback.activePane());
                     playback.stepper().setActive(index);
                     playback.document().editPane(index, "change the policy", [&](Pane& edited) {
                       if (&edited.spec.info() != &spec.info())
                         edited = withPolicy(edited, spec, playback.document().fixedFrames());
                     });
                   });
  followPanes(playback, button, [&playback, pane, button] {
    const std::size_t index = pane.value_or(playback.activePane());
    const std::vector<Pane>& panes = playback.document().panes();
    if (index < panes.size()) button->setSpec(panes[index].spec);
  });
  return button;
}

QPushButton* newNextPaneButton(Playback& playback) {
  QPushButton* button = newButton(
      {"", "Next cache", "This page shows one of the compared caches. Go to the next (N)"},
      &playback, &Playback::activateNextPane);
  followPanes(playback, button, [&playback, button] {
    const std::size_t count = playback.document().panes().size();
    button->setText(QString("Cache %1 of %2 ›").arg(playback.activePane() + 1).arg(count));
    // Without a parent it would become a window.
    if (count == 1 || button->parent()) button->setHidden(count == 1);
  });
  return button;
}

}  // namespace clockhand
