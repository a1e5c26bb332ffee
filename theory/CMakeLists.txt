ctchain_library(theory ctchain_turing)
ctchain_embed(ctchain_theory lambda/runtime.lisp0 mu/library.mu)
