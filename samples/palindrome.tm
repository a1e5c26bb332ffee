{ Accepts the palindromes over a and b, in linear time: it copies the word to a second tape, and
  reads the two against each other. On one tape, any machine needs quadratic time. }
{ example: abba => accepted }
{ example: aba => aba }
{ example: abab => rejected }
{ example: => accepted }
machine
tapes 2
start copy
accept same

copy -> copy: a R, _/a R
copy -> copy: b R, _/b R
copy -> rewind: _ L, _ L

rewind -> rewind: not _ L, any S
rewind -> compare: _ R, any S

compare -> compare: a R, a/_ L
compare -> compare: b R, b/_ L
compare -> same: _ S, _ S
