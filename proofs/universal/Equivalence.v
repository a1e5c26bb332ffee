(** LISP0 and Turing machines compute the same things, for all programs at once.
    [Programs] and [Certificate] are what [ctchain prove samples/self-interpreter.lisp0 --coq DIR]
    writes, and ../check-theorem puts them together with this file. *)
From Coq Require Import List NArith Setoid.
From Ctchain Require Import Data Turing Lisp0 ProgramText TapeData.
From Ctchain Require Import Spellings EveryMachine InterpreterSteps Interpreter.
Require Programs Certificate.
Import ListNotations.

(** The machine that [ctchain compile samples/self-interpreter.lisp0 --to turing] prints. *)
Definition U : Turing.program := Programs.turing_program.

(** Its input: the code of the list of a program's text and a datum. *)
Definition task (variable : name -> name) (p : Lisp0.program) (x : datum) : list nat :=
  [code (list_of [program_text variable p; x])].

(** ** From LISP0 to the Turing machine *)

Theorem universal variable p x w : well_formed p ->
  Turing.computes U (task variable p x) w <-> exists v, Lisp0.computes p x v /\ w = code v.
Proof.
  intros p_well_formed. setoid_rewrite <- (interpreter_correct variable p x _ p_well_formed).
  exact (Certificate.equivalent (list_of [program_text variable p; x]) w).
Qed.

Theorem halts_just_when_defined variable p x : well_formed p ->
  (exists t, transforms U (tape_of (task variable p x)) t) <-> exists v, Lisp0.computes p x v.
Proof.
  intros p_well_formed. split.
  - intros [t halts].
    destruct (proj1 (universal variable p x _ p_well_formed) (ex_intro _ t (conj halts eq_refl)))
      as (v & ? & _).
    now exists v.
  - intros [v defined].
    destruct (proj2 (universal variable p x _ p_well_formed) (ex_intro _ v (conj defined eq_refl)))
      as (t & ? & _).
    now exists t.
Qed.

(** ** From the Turing machine to LISP0 *)

Theorem every_machine_on_numbers m : exists p, well_formed p /\ forall inputs w,
  Lisp0.computes p (numbers_input inputs) w <-> exists n, Turing.computes m inputs n /\ w = ones n.
Proof.
  exists (over_numbers usual_spelling m). split; [apply over_numbers_well_formed | intros inputs].
  apply over_numbers_correct; [apply usual_spelling_is_spelling | reflexivity].
Qed.

Theorem every_machine_on_tapes spell m : is_spelling spell -> exists p, well_formed p /\ forall t w,
  Lisp0.computes p (tape_input spell t) w <->
  exists t', transforms m t t' /\ w = tape_answer spell t'.
Proof.
  exists (over_tapes spell m). split; [apply over_tapes_well_formed | intros t].
  now apply over_tapes_correct.
Qed.

(** ** Both ways: the one machine does the work of every other *)

Theorem universal_for_machines m : exists p, forall variable inputs w,
  Turing.computes U (task variable p (numbers_input inputs)) w <->
  exists n, Turing.computes m inputs n /\ w = code (ones n).
Proof.
  destruct (every_machine_on_numbers m) as (p & p_well_formed & same_answers).
  exists p. intros variable inputs w.
  etransitivity; [apply (universal variable p _ w p_well_formed) | split].
  - intros (v & (n & ? & ->)%same_answers & ->). now exists n.
  - intros (n & ? & ->). exists (ones n). split; [apply same_answers; now exists n | reflexivity].
Qed.

Check universal.
Check halts_just_when_defined.
Check every_machine_on_numbers.
Check every_machine_on_tapes.
Check universal_for_machines.

Definition all_theorems := (universal, halts_just_when_defined, every_machine_on_numbers,
                            every_machine_on_tapes, universal_for_machines).
Print Assumptions all_theorems.
