#include "ledger/journal.hpp"

// The methods are exported and the class is not, so its vtable stays hidden.
ledger::Journal::~Journal() = default;

void ledger::Journal::record(const Account &, Cents) {}
