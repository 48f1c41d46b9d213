# For find_package(symaudit).
include("${CMAKE_CURRENT_LIST_DIR}/Symaudit.cmake")
