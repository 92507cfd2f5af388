// In a browser there are no commands and no arguments. The page says what to open.

#include "ui/window/launch.h"

int main() {
  return clockhand::launchWindow({}, CLOCKHAND_VERSION);
}
