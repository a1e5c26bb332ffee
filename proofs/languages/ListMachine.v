(** The list machine (report 9): flow charts over LISP0's data. *)
From Coq Require Import NArith.
From Ctchain Require Import Data Chart.

Inductive selector := Head | Tail | IsAtom.
Inductive combiner := Cons | Same.

Fixpoint same (a b : datum) : bool :=
  match a, b with
  | Atom x, Atom y => N.eqb x y
  | Pair h t, Pair h' t' => same h h' && same t t'
  | _, _ => false
  end.

Definition select (op : selector) (d : datum) : option datum :=
  match op, d with
  | Head, Pair h _ => Some h
  | Tail, Pair _ t => Some t
  | IsAtom, _ => Some (truth (is_atom d))
  | _, Atom _ => None
  end.

Definition combine_data (op : combiner) (a b : datum) : option datum :=
  match op with
  | Cons => Some (Pair a b)
  | Same => Some (truth (same a b)) (* EQUAL *)
  end.

Definition lists : language := {|
  value_of := fun d : datum => d;
  apply_unary := select;
  apply_binary := combine_data;
  is_true := fun d => negb (same d NIL);
  unread := NIL
|}.

Definition program := list (command lists).
Definition computes (p : program) : list datum -> datum -> Prop := Chart.computes p.
