(** A LISP0 program that keeps step with a machine has the machine's answers, and no others. *)
From Coq Require Import List.
From Ctchain Require Import Data Lisp0 Machine Runs Agreement Pipelines.

Section InStep.
  Context {state answer : Type} (step : state -> outcome state answer).
  Variables (p : program) (answer_datum : answer -> datum).

  (** The points of the program's computation that stand for each state of the machine. *)
  Variable stands_for : pipeline * datum -> state -> Prop.

  Inductive keeps_step (K : pipeline) (x : datum) (s : state) : Prop :=
  | both_go_on s' later :
      step s = Next s' -> comes_after p later (K, x) -> stands_for later s' -> keeps_step K x s
  | both_stop a : step s = Stop a -> delivers p K x (answer_datum a) -> keeps_step K x s
  | both_fail : diverges step s -> (forall w, ~ delivers p K x w) -> keeps_step K x s.

  Hypothesis in_step : forall K x s, stands_for (K, x) s -> keeps_step K x s.

  Lemma halting_delivers s a :
    halts step s a -> forall K x, stands_for (K, x) s -> delivers p K x (answer_datum a).
  Proof.
    intros halting. pose proof halting as whole.
    induction halting as [s a E | s s' a E later IH];
      intros K x [s2 [K' y] ? after | | never]%in_step; try congruence.
    1, 3: now apply diverges_never_halts in whole.
    apply (after_delivers _ _ _ _ after), IH; [assumption | cbn; congruence].
  Qed.

  Lemma delivering_halts K x s w :
    stands_for (K, x) s -> delivers p K x w -> exists a, halts step s a.
  Proof.
    intros stands H. pose proof (delivery_ends _ _ _ _ H) as ends.
    remember (K, x) as now eqn:E. revert K x s E stands H.
    induction ends as [now _ IH]; intros K x s -> stands H.
    destruct (in_step _ _ _ stands) as [s' [K' y] ? after | | _ none].
    - apply (after_delivers _ _ _ _ after) in H. edestruct IH; eauto using halts_later.
    - eauto using halts_now.
    - now apply none in H.
  Qed.

  Theorem same_answers K x s :
    stands_for (K, x) s -> agree (halts step s) (delivers p K x) answer_datum.
  Proof.
    intros stands w. split; [intros H | intros (a & ? & ->); eauto using halting_delivers].
    destruct (delivering_halts _ _ _ _ stands H) as [a ?].
    exists a. eauto using delivers_unique, halting_delivers.
  Qed.
End InStep.
