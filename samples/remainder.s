# X1 mod X2 in pure S, with nothing but its instructions. It never halts if X2 is 0.
{ example: 17 5 => 2 }
{ example: 1000000000000000000007 1000 => 7 }
{ example: 3 0 => undefined }
[A]  IF X2 ≠ 0 GOTO B
     Z ← Z + 1
     IF Z ≠ 0 GOTO A
# Count X1 down. X2 moves into Y as it goes.
[B]  IF X1 ≠ 0 GOTO C
     Z ← Z + 1
     IF Z ≠ 0 GOTO E
[C]  X1 ← X1 - 1
     X2 ← X2 - 1
     Y ← Y + 1
     IF X2 ≠ 0 GOTO B
# A whole X2 has gone, so move it back.
[D]  Y ← Y - 1
     X2 ← X2 + 1
     IF Y ≠ 0 GOTO D
     IF X2 ≠ 0 GOTO B
