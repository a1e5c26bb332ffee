{ Whether a number is prime, by trial division. The answer is a truth value. }
{ example: 97 => true }
{ example: 91 => false }
{ example: 1 => false }
prime(n) = n ≥ 2 and noFactorFrom(2, n)

noFactorFrom(d, n) = d * d > n or (not divides(d, n) and noFactorFrom(d + 1, n))

divides(d, n) = n mod d = 0
