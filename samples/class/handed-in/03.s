# Stops as soon as the first runs out.
[A] IF X1 = 0 GOTO E
    X1 <- X1 - 1
    X2 <- X2 - 1
    Y <- Y + 1
    GOTO A
