# x divided by d, rounded up: the least y with x ≤ d * y. It has no value if only d is 0.
{ example: 12 4 => 3 }
{ example: 13 4 => 4 }
add = Pr[id_1^1, Cn[s, id_3^3]]
times = Pr[z, Cn[add, id_3^3, id_1^3]]
before = Pr[0, id_1^2]
less = Pr[id_1^1, Cn[before, id_3^3]]
ceiling = Mn[Cn[less, id_1^3, Cn[times, id_2^3, id_3^3]]]
