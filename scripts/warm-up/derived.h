#ifndef WARM_DERIVED_H
#define WARM_DERIVED_H

#include "base.h"

namespace ledger {

class WARM_API Derived : public Base {
public:
  void run();
  bool operator==(const Derived &other) const;
  __attribute__((deprecated)) static int count;

private:
  friend class Journal;
  class Private;
};

}  // namespace ledger

#endif
