#include "ui/dialogs/generate/generate_action.h"

#include <fmt/format.h>

#include <QMenu>

#include "core/base/text.h"
#include "core/scenario/scenario.h"
#include "ui/dialogs/generate/generate_dialog.h"
#include "ui/model/loader.h"

namespace clockhand {
namespace {

Scenario scenarioOf(const Recipe& recipe, const TracePtr& trace) {
  const PatternInfo& info = infoOf(recipe.pattern);
  return {.title = fmt::format("{}, seed {}", info.name, recipe.seed),
          .note = fmt::format("{} to {}, from 'clockhand generate {}'. {}",
                              counted(trace->referenceCount(), "reference"),
                              counted(trace->pageCount(), "page"), recipe.text(), info.summary),
          .trace = trace};
}

}  // namespace

void addGenerateAction(QMenu& menu, QWidget& window, Loader& loader) {
  menu.addAction("&Generate a trace…", QKeySequence::New, &window, [&] {
    auto* dialog = window.findChild<GenerateDialog*>();
    if (!dialog) {
      dialog = new GenerateDialog(&window);
      QObject::connect(dialog, &GenerateDialog::generated, &loader,
                       [&](const Recipe& recipe, const TracePtr& trace) {
                         loader.adopt(scenarioOf(recipe, trace));
                       });
    }
    dialog->show();
    dialog->raise();
    dialog->activateWindow();
  });
}

}  // namespace clockhand
