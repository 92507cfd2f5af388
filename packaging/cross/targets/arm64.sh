packages=(g++-aarch64-linux-gnu)
groups=(core)
