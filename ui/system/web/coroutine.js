// Linked into the program, for coroutine.cpp. The browser suspends WebAssembly's own stack. C++ has
// a second one in memory, which is switched here. A browser that cannot suspend does not pause.
addToLibrary({
  $pageStack: 0,

  startCoroutine__deps: ["$pageStack", "$stackSave", "$stackRestore", "$wasmTable", "malloc", "free"],
  startCoroutine: (run, argument, stackBytes) => {
    setTimeout(async () => {
      const entry = wasmTable.get(run);
      if (!WebAssembly.promising) return entry(argument);
      const stack = _malloc(stackBytes);
      if (!stack) abort("Out of memory");
      pageStack = stackSave();
      stackRestore((stack + stackBytes) & ~15);
      await WebAssembly.promising(entry)(argument);
      stackRestore(pageStack);
      _free(stack);
    });
  },

  $suspend__deps: ["$pageStack", "$stackSave", "$stackRestore"],
  $suspend: async () => {
    const own = stackSave();
    stackRestore(pageStack);
    // Unlike a timer, a message is not delayed in a hidden tab.
    await new Promise((resume) => {
      const channel = new MessageChannel();
      channel.port1.onmessage = resume;
      channel.port2.postMessage(0);
    });
    stackRestore(own);
  },

  pauseCoroutine__deps: ["$suspend"],
  pauseCoroutine__postset: "if (WebAssembly.Suspending) _pauseCoroutine = new WebAssembly.Suspending(suspend);",
  pauseCoroutine: () => {},
});
