{ Accepts a row of 1s whose length is composite, by guessing a divisor. It copies that to a second
  tape, and measures the rest of the input with it, down and up. }
{ example: 1111 => accepted }
{ example: 111111111 => accepted }
{ example: 1111111 => rejected }
{ example: 11 => rejected }
machine
tapes 2
start first
accept divides

first -> second: 1 R, _/1 R
second -> guess: 1 R, _/1 R

guess -> guess: 1 R, _/1 R
guess -> down: 1 S, _ L

down -> down: 1 R, 1 L
down -> up: 1 S, _ R
down -> divides: _ S, _ S

up -> up: 1 R, 1 R
up -> down: 1 S, _ L
up -> divides: _ S, _ S
