(** A macro is a small program over counters of its own, with a proof of what it computes. *)
From Coq Require Import Arith List NArith.
From Ctchain Require Import Machine Chart RegisterMachine Runs Instructions.
Import ListNotations.

(** A macro's counters and its instructions are both numbered from 0. *)
Definition listing := list (instruction nat nat).

Fixpoint change {A} (f : A -> A) (i : nat) (items : list A) : list A :=
  match items, i with
  | [], _ => []
  | item :: rest, 0 => f item :: rest
  | item :: rest, S i => item :: change f i rest
  end.

Definition counter (counters : list nat) (i : nat) : nat := nth i counters 0.

Definition macro_step (body : listing) (state : nat * list nat) : outcome (nat * list nat) nat :=
  let (l, counters) := state in
  match nth_error body l with
  | Some i => Next (successor counter i (S l) counters, effect counter change i counters)
  | None => Undefined
  end.

Inductive job := Projects (op : projection) | Operates (op : operator) | TestsEven.

Definition operands {A} (j : job) (a b : A) : list A :=
  match j with Operates _ => [a; b] | _ => [a] end.

Definition result_of (j : job) (a b : nat) : option nat :=
  match j with
  | Projects op => project op a
  | Operates op => operate op a b
  | TestsEven => Some (Nat.b2n (a mod 2 =? 0))
  end.

(** Where a macro leaves its result: in a counter, or in the choice between two exits. *)
Inductive delivery := Into (i : nat) | Exits (yes no : nat).

Record macro := {
  does : job;
  (** What its counters after the operands must hold. It leaves all but the result 0. *)
  others : list nat;
  delivers : delivery;
  body : listing
}.

Definition width (m : macro) : nat := length (operands (does m) 0 0 ++ others m).

Definition exit (m : macro) (nonzero : bool) : nat :=
  match delivers m with
  | Into _ => length (body m)
  | Exits yes no => if nonzero then yes else no
  end.

Definition left_behind {A} (m : macro) (zero result : A) : list A :=
  match delivers m with
  | Into i => change (fun _ => result) i (repeat zero (width m))
  | Exits _ _ => repeat zero (width m)
  end.

Definition correct (m : macro) : Prop := forall a b,
  let start := (0, operands (does m) a b ++ others m) in
  match result_of (does m) a b with
  | Some v => advances (macro_step (body m)) start (exit m (negb (v =? 0)), left_behind m 0 v)
  | None => exists t, reaches (macro_step (body m)) start t /\ macro_step (body m) t = Next t
  end.
