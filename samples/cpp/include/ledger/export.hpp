#pragma once

#define LEDGER_API __attribute__((visibility("default")))
