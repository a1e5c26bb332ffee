# 1 if X is a prime, and 0 if it is not. The function remainder is the program remainder.s.
{ example: 1 => 0 }
{ example: 91 => 0 }
{ example: 97 => 1 }
    IF X < 2 GOTO E
    Z ← 2
[A] IF Z × Z > X GOTO B
    IF divides(Z, X) GOTO E
    Z ← Z + 1
    GOTO A
[B] Y ← 1

DEFINE divides(D, N)
    IF remainder(N, D) ≠ 0 GOTO E
    Y ← 1
END
