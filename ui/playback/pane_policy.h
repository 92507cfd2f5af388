#pragma once

#include <functional>
#include <optional>

#include "ui/widgets/policy_button.h"

namespace clockhand {

class Playback;

// Shows and chooses the policy of a pane of the document, or with no `pane` of the active one.
PolicyButton* newPanePolicyButton(Playback& playback, std::optional<std::size_t> pane,
                                  const std::function<bool(const PolicyInfo&)>& offered = {});

// For a page that shows one cache at a time: names it and goes on to the next. It shows only while
// the document has several.
QPushButton* newNextPaneButton(Playback& playback);

}  // namespace clockhand
