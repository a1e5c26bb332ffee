(** LISP0's data (report 6.1), and their codes as numbers (10.1 and 10.2). *)
From Coq Require Import Arith Ascii NArith String.

(** An atom is known by its name's value in base 36, where 1..9, 0, A..Z are the digits 1..36. *)
Definition name := N.

Definition digit (symbol : ascii) : N :=
  let c := N_of_ascii symbol in (if c =? 48 then 10 else if c <=? 57 then c - 48 else c - 54)%N.

Fixpoint value_after (k : N) (text : string) : N :=
  match text with
  | EmptyString => k
  | String symbol rest => value_after (36 * k + digit symbol) rest
  end.

Definition named (text : string) : name := value_after 0 text.

Inductive datum := Atom (a : name) | Pair (head tail : datum).

Definition atom (text : string) : datum := Atom (named text).
Definition NIL := atom "NIL".
Definition T := atom "T".

Definition list_of (elements : list datum) : datum := List.fold_right Pair NIL elements.
Definition truth (b : bool) : datum := if b then T else NIL.
Definition is_atom (d : datum) : bool := match d with Atom _ => true | Pair _ _ => false end.

Definition pair (x y : nat) : nat := (2 * x + 1) * 2 ^ y.

Fixpoint code (d : datum) : nat :=
  match d with
  | Atom a => 2 * N.to_nat a + 1
  | Pair head tail => pair (code head) (code tail)
  end.
