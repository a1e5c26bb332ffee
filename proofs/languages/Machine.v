(** What all machines share: numbered commands, and running step by step (report 3.4). *)
From Coq Require Import List PArith.

(** Labels count the commands from 1. *)
Definition label := positive.

Definition fetch {command} (program : list command) (l : label) : option command :=
  nth_error program (Pos.to_nat l - 1).

(** What a step leads to. *)
Inductive outcome (state answer : Type) := Next (s : state) | Stop (a : answer) | Undefined.
Arguments Next {state answer}.
Arguments Stop {state answer}.
Arguments Undefined {state answer}.

(** From this state, the machine stops with this answer. *)
Inductive halts {state answer} (step : state -> outcome state answer) : state -> answer -> Prop :=
| halts_now s a : step s = Stop a -> halts step s a
| halts_later s s' a : step s = Next s' -> halts step s' a -> halts step s a.

(** Variables are numbered from 1, the inputs first. *)
Definition variable := positive.
Definition store (value : Type) := variable -> value.

Definition initial {value} (inputs : list value) (others : value) : store value :=
  fun x => nth (Pos.to_nat x - 1) inputs others.

Definition update {value} (s : store value) (x : variable) (v : value) : store value :=
  fun y => if Pos.eqb y x then v else s y.
