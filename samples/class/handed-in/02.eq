larger(x, y) = if x = 0 then y else if y = 0 then x else 1 + larger(x - 1, y - 1)
