# The standard macros of S. This file is built into the program.

# The expander copies the first four with their parameters standing for the variables themselves.
# Each leaves its Z at 0. Raising V first lets a loop be tested at its end, without any GOTO.

# V becomes 0.
DEFINE _clear(V)
      V ← V + 1
  [A] V ← V - 1
      IF V ≠ 0 GOTO A
END

# W is raised by V, and V becomes 0.
DEFINE _move(W, V)
      V ← V + 1
  [A] V ← V - 1
      W ← W + 1
      IF V ≠ 0 GOTO A
      W ← W - 1
END

# W is raised by V.
DEFINE _add(W, V)
      V ← V + 1
  [A] V ← V - 1
      W ← W + 1
      Z ← Z + 1
      IF V ≠ 0 GOTO A
      W ← W - 1
  [B] Z ← Z - 1
      V ← V + 1
      IF Z ≠ 0 GOTO B
      V ← V - 1
END

# V, which is not 0, is doubled.
DEFINE _double(V)
  [A] V ← V - 1
      Z ← Z + 1
      IF V ≠ 0 GOTO A
  [B] Z ← Z - 1
      V ← V + 1
      V ← V + 1
      IF Z ≠ 0 GOTO B
END

# X1 + X2
DEFINE plus(X1, X2)
      Y ← X1
      X2 ← X2 + 1
  [A] X2 ← X2 - 1
      Y ← Y + 1
      IF X2 ≠ 0 GOTO A
      Y ← Y - 1
END

# X1 × X2
DEFINE times(X1, X2)
  [A] IF X2 = 0 GOTO E
      X2 ← X2 - 1
      Y ← Y + X1
      GOTO A
END

# X1 - X2, which never halts if X2 is the larger.
DEFINE minus(X1, X2)
      Y ← X1
  [A] IF X2 = 0 GOTO E
  [B] IF Y = 0 GOTO B
      Y ← Y - 1
      X2 ← X2 - 1
      GOTO A
END

# X1 ∸ X2, which stops at 0.
DEFINE monus(X1, X2)
      Y ← X1
  [A] IF X2 = 0 GOTO E
      IF Y = 0 GOTO E
      Y ← Y - 1
      X2 ← X2 - 1
      GOTO A
END

# |X1 - X2|, by which a test compares two values.
DEFINE distance(X1, X2)
      Y ← (X1 ∸ X2) + (X2 ∸ X1)
END
