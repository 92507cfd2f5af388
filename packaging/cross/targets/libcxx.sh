packages=(clang-19 libc++-19-dev libc++abi-19-dev)
groups=(core)
