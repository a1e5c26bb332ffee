# X!, with the standard macros.
{ example: 0 => 1 }
{ example: 20 => 2432902008176640000 }
    Y ← 1
[A] IF X = 0 GOTO E
    Y ← Y × X
    X ← X - 1
    GOTO A
