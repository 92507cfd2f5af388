#include "core/system/terminal.h"

#include <unistd.h>

namespace clockhand {

bool isTerminal(std::FILE* stream) {
  return isatty(fileno(stream)) == 1;
}

}  // namespace clockhand
