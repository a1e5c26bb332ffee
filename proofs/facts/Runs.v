(** Runs of a deterministic machine: reaching a state, lasting some steps, and never halting. *)
From Coq Require Import Lia.
From Ctchain Require Import Machine.

Section Runs.
  Context {state answer : Type} (step : state -> outcome state answer).

  Inductive reaches : state -> state -> Prop :=
  | reaches_refl s : reaches s s
  | reaches_step s s' t : step s = Next s' -> reaches s' t -> reaches s t.

  (** Reaches in one step or more. *)
  Definition advances (s t : state) : Prop := exists s', step s = Next s' /\ reaches s' t.

  (** The answer, if there is one within [n] steps. *)
  Fixpoint run (n : nat) (s : state) : option answer :=
    match n with
    | 0 => None
    | S n => match step s with Next s' => run n s' | Stop a => Some a | Undefined => None end
    end.

  Definition lasts (n : nat) (s : state) : Prop := run n s = None.
  Definition diverges (s : state) : Prop := forall n, lasts n s.

  Lemma reaches_trans s t u : reaches s t -> reaches t u -> reaches s u.
  Proof. induction 1; eauto using reaches_step. Qed.

  Lemma advances_step s t : step s = Next t -> advances s t.
  Proof. exists t. auto using reaches_refl. Qed.

  Lemma advances_reaches s t : advances s t -> reaches s t.
  Proof. intros (s' & ? & ?). eauto using reaches_step. Qed.

  Lemma advances_then s t u : advances s t -> reaches t u -> advances s u.
  Proof. intros (s' & ? & ?) ?. exists s'. eauto using reaches_trans. Qed.

  Lemma then_advances s t u : reaches s t -> advances t u -> advances s u.
  Proof. induction 1; [auto|]. exists s'. auto using advances_reaches. Qed.

  Lemma reaches_another s t : reaches s t -> s <> t -> advances s t.
  Proof. destruct 1; [easy|]. now exists s'. Qed.

  Lemma halts_run s a : halts step s a <-> exists n, run n s = Some a.
  Proof.
    split.
    - induction 1 as [s a H|s s' a H _ [n IH]]; [exists 1|exists (S n)]; cbn; now rewrite H.
    - intros [n H]. revert s H. induction n; cbn; intros s H; [easy|].
      destruct (step s) eqn:E; [eauto using halts_later| |easy]. apply halts_now. congruence.
  Qed.

  Lemma run_more n : forall m s a, n <= m -> run n s = Some a -> run m s = Some a.
  Proof.
    induction n; intros [|m] s a ?; cbn; try easy. destruct (step s); auto. apply IHn. lia.
  Qed.

  Lemma halts_unique s a b : halts step s a -> halts step s b -> a = b.
  Proof.
    rewrite !halts_run. intros [n Ha] [m Hb].
    apply (run_more _ (n + m)) in Ha, Hb; [congruence|lia..].
  Qed.

  Lemma reaches_halts s t a : reaches s t -> halts step t a -> halts step s a.
  Proof. induction 1; eauto using halts_later. Qed.

  Lemma lasts_less n m s : n <= m -> lasts m s -> lasts n s.
  Proof.
    unfold lasts. intros Hle H. destruct (run n s) eqn:E; [|easy].
    now rewrite (run_more _ _ _ _ Hle E) in H.
  Qed.

  Lemma step_lasts n s t : step s = Next t -> lasts n t -> lasts (S n) s.
  Proof. unfold lasts. cbn. now intros ->. Qed.

  Lemma reaches_lasts n s t : reaches s t -> lasts n t -> lasts n s.
  Proof. induction 1; eauto using (lasts_less n (S n)), step_lasts. Qed.

  Lemma advances_lasts n s t : advances s t -> lasts n t -> lasts (S n) s.
  Proof. intros (s' & ? & ?). eauto using step_lasts, reaches_lasts. Qed.

  Lemma reaches_diverges s t : reaches s t -> diverges t -> diverges s.
  Proof. intros ? ? n. eauto using reaches_lasts. Qed.

  Lemma step_diverges s t : step s = Next t -> diverges t -> diverges s.
  Proof. eauto using reaches_diverges, reaches_step, reaches_refl. Qed.

  Lemma undefined_diverges s : step s = Undefined -> diverges s.
  Proof. intros H [|n]; unfold lasts; cbn; now rewrite ?H. Qed.

  Lemma circle_diverges s : advances s s -> diverges s.
  Proof. intros H n. induction n; [easy|eauto using advances_lasts]. Qed.

  Lemma diverges_never_halts s a : diverges s -> ~ halts step s a.
  Proof. intros H [n E]%halts_run. now rewrite (H n) in E. Qed.
End Runs.
