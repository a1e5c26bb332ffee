# What compiled functions stand on. This file is built into the program, and a compiled function
# gets the lines that it uses. Each definition is one line, and none needs a minimisation.
# A truth value is 0 or 1.
pred = Pr[0, id_1^2]
not(1) = Pr[1, 0]
sign(1) = Pr[0, 1]
add = Pr[id_1^1, Cn[s, id_3^3]]
sub = Pr[id_1^1, Cn[pred, id_3^3]]
mul = Pr[0, Cn[add, id_3^3, id_1^3]]
pow = Pr[1, Cn[mul, id_3^3, id_1^3]]
le = Cn[not, sub]
gt = Cn[sign, sub]
ge = Cn[le, id_2^2, id_1^2]
lt = Cn[gt, id_2^2, id_1^2]
distance = Cn[add, sub, Cn[sub, id_2^2, id_1^2]]
eq = Cn[not, distance]
ne = Cn[sign, distance]
# How many of d, 2d, ..., xd are at most x.
multiples = Pr[0, Cn[add, id_4^4, Cn[le, Cn[mul, id_2^4, Cn[s, id_3^4]], id_1^4]]]
div = Cn[multiples, id_1^2, id_2^2, id_1^2]
mod = Cn[sub, id_1^2, Cn[mul, id_2^2, div]]
# The register machine's pair(x, y) = (2x + 1) * 2^y, and its inverses.
pair = Cn[mul, Cn[s, Cn[add, id_1^2, id_1^2]], Cn[pow, 2, id_2^2]]
halvings = Pr[0, Cn[add, id_3^3, Cn[not, Cn[mod, id_1^3, Cn[pow, 2, Cn[s, id_3^3]]]]]]
second = Cn[halvings, id_1^1, id_1^1]
first = Cn[div, id_1^1, Cn[pow, 2, Cn[s, second]]]
# The least power of 2 that is above x.
doublings = Pr[1, Cn[Pr[id_1^1, Cn[add, id_1^3, id_1^3]], id_3^3, Cn[le, id_3^3, id_1^3]]]
above = Cn[doublings, id_1^1, id_1^1]
# Two numbers as one: couple(a, b) = (q + a) * q + b, where q is above(a + b).
joined = Cn[add, Cn[mul, Cn[add, id_3^3, id_1^3], id_3^3], id_2^3]
couple = Cn[joined, id_1^2, id_2^2, Cn[above, add]]
# That q is the least power of 2 for which 2 * q * q is above the couple.
widenings = Pr[1, Cn[Pr[id_1^1, Cn[add, id_1^3, id_1^3]], id_3^3, Cn[le, Cn[mul, id_3^3, Cn[add, id_3^3, id_3^3]], id_1^3]]]
width = Cn[widenings, id_1^1, id_1^1]
left = Cn[Cn[sub, div, id_2^2], id_1^1, width]
right = Cn[mod, id_1^1, width]
