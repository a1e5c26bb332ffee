(** The register machine (report 10): flow charts over the natural numbers. *)
From Coq Require Import Arith NArith.
From Ctchain Require Import Data Chart.

Inductive projection := First | Second.
Inductive operator :=
| Add | Subtract | Multiply | Divide | Modulo | Power | Pairing
| Equal | NotEqual | Less | AtMost | Greater | AtLeast.

(** The x and y for which z is [pair x y] (10.1). In binary, z is x, then a 1, then y zeros. *)
Fixpoint unpair (z : positive) : nat * nat :=
  match z with
  | xH => (0, 0)
  | xI x => (Pos.to_nat x, 0)
  | xO half => (fst (unpair half), S (snd (unpair half)))
  end.

Definition project (op : projection) (z : nat) : option nat :=
  match N.of_nat z, op with
  | N0, _ => None
  | Npos z, First => Some (fst (unpair z))
  | Npos z, Second => Some (snd (unpair z))
  end.

(** Subtraction stops at 0, [0 ^ 0] is 1, and a relation gives 1 or 0. *)
Definition operate (op : operator) (x y : nat) : option nat :=
  match op with
  | Add => Some (x + y)
  | Subtract => Some (x - y)
  | Multiply => Some (x * y)
  | Divide => if y =? 0 then None else Some (x / y)
  | Modulo => if y =? 0 then None else Some (x mod y)
  | Power => Some (x ^ y)
  | Pairing => Some (pair x y)
  | Equal => Some (Nat.b2n (x =? y))
  | NotEqual => Some (Nat.b2n (negb (x =? y)))
  | Less => Some (Nat.b2n (x <? y))
  | AtMost => Some (Nat.b2n (x <=? y))
  | Greater => Some (Nat.b2n (y <? x))
  | AtLeast => Some (Nat.b2n (y <=? x))
  end.

(** Constants are written in binary, as the codes of atoms are too large for [nat]. *)
Definition numbers : language := {|
  value_of := N.to_nat;
  apply_unary := project;
  apply_binary := operate;
  is_true := fun n => negb (n =? 0);
  unread := 0%N
|}.

Definition program := list (command numbers).
Definition computes (p : program) : list nat -> nat -> Prop := Chart.computes p.
