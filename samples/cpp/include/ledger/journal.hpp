#pragma once

#include "account.hpp"

namespace ledger {

class Journal {
public:
  LEDGER_API virtual ~Journal();
  LEDGER_API virtual void record(const Account &account, Cents amount);
};

}  // namespace ledger
