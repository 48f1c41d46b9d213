#include "ledger/account.hpp"

#include <utility>

namespace ledger {

Account::Account(std::string owner) : owner_(std::move(owner)) {}

// The overload for double was dropped here, and is still in the header.
void Account::deposit(Cents amount, const std::string &) { balance_ += amount; }

bool Account::withdraw(Cents amount) {
  if (amount > balance_) return false;
  balance_ -= amount;
  return true;
}

// The header says Cents, so this is a new overload and not its definition.
LEDGER_API std::string format(int amount, char separator) {
  return {char('0' + amount / 100 % 10), separator, char('0' + amount / 10 % 10), char('0' + amount % 10)};
}

// Its declaration lacks LEDGER_API.
bool transfer(Account &from, Account &to, Cents amount) {
  if (!from.withdraw(amount)) return false;
  to.deposit(amount);
  return true;
}

}  // namespace ledger
