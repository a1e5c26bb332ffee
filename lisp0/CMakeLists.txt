ctchain_library(lisp0 ctchain_core)
