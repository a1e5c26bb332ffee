// The samples that the page offers: the file in samples/, its title, and its inputs. The first is
// what a visitor sees.
export const gallery = [
  ["append.lisp0", "Append two lists", "(A B C)", "(D E F)"],
  ["sort.lisp0", "Sort letters", "(T U R I N G)"],
  ["derivative.lisp0", "Differentiate", "(* X X)"],
  [
    "self-interpreter.lisp0",
    "LISP0 in LISP0",
    "((DEFINE SWAP (X) = (CONS (TAIL X) (HEAD X))))",
    "(A . B)",
  ],
  ["zip.lm", "Pair up two lists", "(A B C)", "(1 2 3)"],
  ["square-root.rm", "Newton's square root", "99"],
  ["product.srm", "Multiply by counting", "6", "7"],
  ["factorial.s", "Factorial, with macros", "5"],
  ["difference.urm", "The distance of two numbers", "9", "4"],
  ["collatz.while", "The 3n + 1 sequence", "27"],
  ["ceiling.mu", "Divide and round up", "13", "4"],
  ["factorial.eq", "Factorial, by recursion", "5"],
  ["choose.stk", "Choose k of n", "5", "2"],
  ["church.lam", "Powers of Church numerals", "2", "5"],
  ["add.tm", "Add in unary", "2", "3"],
  ["palindrome.tm", "Palindromes, on two tapes", "abba"],
  ["composite.tm", "Guess a divisor", "111111"],
  ["other-tools/brackets.txt", "Balanced brackets, from Morphett's simulator", "(()())"],
  ["other-tools/negate.yaml", "Negate in binary, from turingmachine.io", "0110"],
];
