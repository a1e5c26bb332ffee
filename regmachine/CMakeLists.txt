ctchain_library(regmachine ctchain_listmachine)
ctchain_embed(ctchain_regmachine s/standard.s)
