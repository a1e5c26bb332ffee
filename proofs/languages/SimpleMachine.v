(** The simple register machine (report 10.4). *)
From Coq Require Import Arith PArith.
From Ctchain Require Import Machine.

Inductive command :=
| Increment (x : variable)
| Decrement (x : variable) (* stops at 0 *)
| Goto (l : label)
| IfZero (x : variable) (yes no : label)
| Return (x : variable).

Definition program := list command.

Definition step (p : program) (state : label * store nat) : outcome (label * store nat) nat :=
  let (l, s) := state in
  match fetch p l with
  | Some (Increment x) => Next (Pos.succ l, update s x (S (s x)))
  | Some (Decrement x) => Next (Pos.succ l, update s x (pred (s x)))
  | Some (Goto m) => Next (m, s)
  | Some (IfZero x yes no) => Next (if s x =? 0 then yes else no, s)
  | Some (Return x) => Stop (s x)
  | None => Undefined
  end.

Definition computes (p : program) (inputs : list nat) (answer : nat) : Prop :=
  halts (step p) (1%positive, initial inputs 0) answer.
