#pragma once

#include <cstdint>
#include <string>

#include "export.hpp"

namespace ledger {

using Cents = std::int64_t;

class LEDGER_API Account {
public:
  explicit Account(std::string owner);

  void deposit(Cents amount, const std::string &memo = "");
  void deposit(double amount);
  bool withdraw(Cents amount);
  Cents balance() const { return balance_; }

private:
  Account(const Account &);

  std::string owner_;
  Cents balance_ = 0;
};

LEDGER_API std::string format(Cents amount, char separator);
bool transfer(Account &from, Account &to, Cents amount);

}  // namespace ledger

extern "C" LEDGER_API int ledger_version(void);
