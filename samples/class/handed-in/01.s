# Counts both down together, until both are 0.
[A] IF X1 != 0 GOTO B
    IF X2 = 0 GOTO E
[B] X1 <- X1 - 1
    X2 <- X2 - 1
    Y <- Y + 1
    GOTO A
