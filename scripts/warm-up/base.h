/* What real headers have and the samples lack, so that the saved bytecode covers it. None of this is defined anywhere. */
#ifndef WARM_BASE_H
#define WARM_BASE_H

#include <string>

#if defined(_WIN32)
#define WARM_API __declspec(dllimport)
int warm_on_windows(void);
#else
#define WARM_API __attribute__((visibility("default")))
#endif

_Pragma("GCC diagnostic push")

namespace ledger {

struct Base {
  virtual void run();
};

}  // namespace ledger

#endif
