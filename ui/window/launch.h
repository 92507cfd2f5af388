#pragma once

#include "ui/model/open_request.h"

namespace clockhand {

// Shows the main window, as host::run() does. Throws an Error if there is no display.
int launchWindow(const OpenRequest& request, const char* version);

}  // namespace clockhand
