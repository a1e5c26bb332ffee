# Davis's universal program: what the program with the number X2 gives on the input X1.
# `ctchain number` prints such numbers. X2 + 1 has the K-th instruction's number as the exponent of
# the K-th prime. S is the state, with the value of the i-th variable as the exponent of the i-th.
{ example: 3 35 => 2 }
{ example: 2 2^5*3^22*5^46-1 => 2 }
        S ← 1
[INPUT] IF X1 = 0 GOTO TOP
        X1 ← X1 - 1
        S ← S × 3
        GOTO INPUT

# Each pass takes the instructions off a copy of the list. Q is the K-th prime. While a jump looks
# for its label, SEEK is that label's number.
[TOP]   Z ← X2 + 1
        Q ← 1
[NEXT]  IF Z = 1 GOTO DONE
        Q ← following(Q)
        U ← exponent(Z, Q)
        Z ← without(Z, Q)
        IF SEEK = 0 GOTO OBEY
        IF left(U) ≠ SEEK GOTO NEXT
        SEEK ← 0

# U is ⟨label, ⟨kind, variable⟩⟩, and P becomes the variable's prime.
[OBEY]  U ← right(U)
        KIND ← left(U)
        IF KIND = 0 GOTO NEXT
        I ← right(U) + 1
        P ← 1
[PRIME] P ← following(P)
        I ← I - 1
        IF I ≠ 0 GOTO PRIME
        KIND ← KIND - 1
        IF KIND ≠ 0 GOTO TEST
        S ← S × P
        GOTO NEXT
[TEST]  LOWER ← exactly(S, P)
        IF LOWER = 0 GOTO NEXT
        KIND ← KIND - 1
        IF KIND ≠ 0 GOTO JUMP
        S ← LOWER
        GOTO NEXT
[JUMP]  SEEK ← KIND
        GOTO TOP
[DONE]  Y ← exponent(S, 2)

# N divided by D if that leaves no remainder, and otherwise 0.
DEFINE exactly(N, D)
[A] IF N = 0 GOTO E
    R ← D
[B] IF N = 0 GOTO C
    N ← N - 1
    R ← R - 1
    IF R ≠ 0 GOTO B
    Y ← Y + 1
    GOTO A
[C] Y ← 0
END

# How often P divides N.
DEFINE exponent(N, P)
[A] N ← exactly(N, P)
    IF N = 0 GOTO E
    Y ← Y + 1
    GOTO A
END

# N with every factor P taken out.
DEFINE without(N, P)
[A] Y ← N
    N ← exactly(N, P)
    IF N ≠ 0 GOTO A
END

# The first prime after P.
DEFINE following(P)
[A] P ← P + 1
    D ← 1
[B] D ← D + 1
    Y ← exactly(P, D)
    IF Y = 0 GOTO B
    Y ← Y - 1
    IF Y ≠ 0 GOTO A
    Y ← P
END

# The two halves of ⟨x, y⟩ = 2^x (2y + 1) - 1.
DEFINE left(C)
    C ← C + 1
    Y ← exponent(C, 2)
END

DEFINE right(C)
    C ← C + 1
    C ← without(C, 2)
    C ← C - 1
    Y ← exactly(C, 2)
END
