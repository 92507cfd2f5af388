#pragma once

// The files of this folder need only POSIX. Where Linux can do better, that code stands under
// CLOCKHAND_LINUX. Define CLOCKHAND_PLAIN_POSIX to test the other path on Linux.
#if defined(__linux__) && !defined(CLOCKHAND_PLAIN_POSIX)
#define CLOCKHAND_LINUX
#endif
