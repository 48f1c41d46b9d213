#ifdef __cplusplus
#include "base.h"
namespace ledger {
void visit(Base &base);
}
#endif
