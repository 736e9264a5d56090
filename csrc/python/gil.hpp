// Giving up and taking the GIL, safely in a daemon thread that outlives the interpreter.
//
// Before 3.14, Python ends such a thread by unwinding its stack as soon as it asks for the GIL,
// which aborts the process if the stack holds a destructor or a catch-all. Here the thread sleeps
// until the process ends, as it does in later versions.
#pragma once

#include <Python.h>

#include <chrono>
#include <thread>

namespace repstab::python {

template <class Take>
void take_gil_or_sleep(Take take) {
  struct Sleeper {
    bool unwinding = true;
    ~Sleeper() {
      while (unwinding) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } sleeper;
  take();
  sleeper.unwinding = false;
}

class WithoutGil {
 public:
  WithoutGil() = default;
  WithoutGil(const WithoutGil&) = delete;
  ~WithoutGil() { restore(state_); }

 private:
  // Not inlined, so that the sleeper is met before the destructor's promise not to throw.
  [[gnu::noinline]] static void restore(PyThreadState* state) {
    take_gil_or_sleep([&] { PyEval_RestoreThread(state); });
  }

  PyThreadState* state_ = PyEval_SaveThread();
};

class WithGil {
 public:
  WithGil() {
    while (!Py_IsInitialized()) std::this_thread::sleep_for(std::chrono::hours(1));
    take_gil_or_sleep([&] { state_ = PyGILState_Ensure(); });
  }
  WithGil(const WithGil&) = delete;
  ~WithGil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

}  // namespace repstab::python
