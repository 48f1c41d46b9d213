// Without account.hpp, the compiler does not know that this has C linkage.
#include "ledger/export.hpp"

LEDGER_API int ledger_version() { return 3; }
