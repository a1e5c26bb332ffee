(** The language S of Davis, Sigal and Weyuker, without macros. *)
From Coq Require Import Arith PArith.
From Ctchain Require Import Machine.

(** A label is the number of the instruction that has it, or a greater one if none has. *)
Inductive instruction :=
| Increment (v : variable) (* V <- V + 1 *)
| Decrement (v : variable) (* V <- V - 1, which stops at 0 *)
| Dummy (v : variable) (* V <- V *)
| IfNotZero (v : variable) (l : label).

Definition program := list instruction.

Definition step (p : program) (y : variable) (state : label * store nat) :=
  let (l, s) := state in
  match fetch p l with
  | Some (Increment v) => Next (Pos.succ l, update s v (S (s v)))
  | Some (Decrement v) => Next (Pos.succ l, update s v (pred (s v)))
  | Some (Dummy _) => Next (Pos.succ l, s)
  | Some (IfNotZero v m) => Next (if s v =? 0 then Pos.succ l else m, s)
  | None => Stop (s y)
  end.

(** The variables are numbered X1, ..., Xn, then Y, then the local ones. *)
Definition computes (p : program) (inputs : list nat) (answer : nat) : Prop :=
  halts (step p (Pos.of_succ_nat (length inputs))) (1%positive, initial inputs 0) answer.
