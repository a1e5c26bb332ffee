(** The Turing machine (report 11). *)
From Coq Require Import List NArith.
From Ctchain Require Import Machine.

(** Symbols are numbered. A program mentions finitely many. *)
Definition symbol := N.
Definition blank : symbol := 0%N.
Definition one : symbol := 1%N.

Inductive command :=
| Left
| Right
| Print (a : symbol)
| Goto (l : label)
| If (a : symbol) (yes no : label)
| Halt.

Definition program := list command.

(** Each side lists its squares from the head outwards. Those beyond are blank. *)
Record tape := Tape { left_side : list symbol; scanned : symbol; right_side : list symbol }.

Definition move_left (t : tape) : tape :=
  Tape (tl (left_side t)) (hd blank (left_side t)) (scanned t :: right_side t).
Definition move_right (t : tape) : tape :=
  Tape (scanned t :: left_side t) (hd blank (right_side t)) (tl (right_side t)).
Definition write (a : symbol) (t : tape) : tape := Tape (left_side t) a (right_side t).

Definition step (p : program) (state : label * tape) : outcome (label * tape) tape :=
  let (l, t) := state in
  match fetch p l with
  | Some Left => Next (Pos.succ l, move_left t)
  | Some Right => Next (Pos.succ l, move_right t)
  | Some (Print a) => Next (Pos.succ l, write a t)
  | Some (Goto m) => Next (m, t)
  | Some (If a yes no) => Next (if N.eqb (scanned t) a then yes else no, t)
  | Some Halt => Stop t
  | None => Undefined
  end.

(** Started on the tape [t], the machine halts and leaves [t']. *)
Definition transforms (p : program) (t t' : tape) : Prop := halts (step p) (1%positive, t) t'.

(** The head starts on the blank before the inputs, which are in unary with a blank after each. *)
Definition tape_of (inputs : list nat) : tape :=
  Tape nil blank (flat_map (fun n => repeat one n ++ blank :: nil) inputs).

Fixpoint leading_ones (squares : list symbol) : nat :=
  match squares with
  | a :: rest => if N.eqb a one then S (leading_ones rest) else 0
  | nil => 0
  end.

(** The answer is the number of 1s just right of the head. *)
Definition computes (p : program) (inputs : list nat) (answer : nat) : Prop :=
  exists t, transforms p (tape_of inputs) t /\ leading_ones (right_side t) = answer.
