# X, or 1 if X is 0. It has only the four instructions, so `ctchain number` takes it as it stands.
{ example: 0 => 1 }
{ example: 5 => 5 }
[A] Y ← Y + 1
    X ← X - 1
    IF X ≠ 0 GOTO A
