# Has no way out when the two are equal.
[A] IF X1 > X2 GOTO B
    IF X2 > X1 GOTO C
    GOTO A
[B] Y <- X1
    GOTO E
[C] Y <- X2
