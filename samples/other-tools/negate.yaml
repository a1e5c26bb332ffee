# Negates a binary number in two's complement, in the form of turingmachine.io.
input: '0110'
blank: ' '
start state: to end
table:
  to end:
    [0, 1]: R
    ' ': {L: copy}
  copy:
    0: L
    1: {L: flip}
    ' ': {R: done}
  flip:
    0: {write: 1, L}
    1: {write: 0, L}
    ' ': {R: done}
  done:
