(** If a target follows each step of a source with one step or more, they give the same answers.
    Both are deterministic, so nothing need be shown the other way round. *)
From Ctchain Require Import Machine Runs Agreement.

Section Simulation.
  Context {S A T B : Type} (source : S -> outcome S A) (target : T -> outcome T B).
  Variables (related : S -> T -> Prop) (answers : A -> B -> Prop).

  Definition catches_up (s : S) (t : T) : Prop :=
    (exists t', reaches target t t' /\ related s t') \/ (diverges source s /\ diverges target t).

  Definition mirrors (o : outcome S A) (t : T) : Prop :=
    match o with
    | Next s => catches_up s t
    | Stop a => exists b, halts target t b /\ answers a b
    | Undefined => diverges target t
    end.

  Definition follows (o : outcome S A) (t : T) : Prop :=
    match o with
    | Next s => exists t', advances target t t' /\ catches_up s t'
    | _ => mirrors o t
    end.

  Lemma catches_up_now s t : related s t -> catches_up s t.
  Proof. left. eauto using reaches_refl. Qed.

  Lemma reaches_mirrors o t t' : reaches target t t' -> mirrors o t' -> mirrors o t.
  Proof.
    intros H. destruct o; cbn.
    - intros [(u & ? & ?)|[? ?]]; [left|right]; eauto using reaches_trans, reaches_diverges.
    - intros (b & ? & ?). eauto using reaches_halts.
    - eauto using reaches_diverges.
  Qed.

  Lemma advances_follows o t t' : advances target t t' -> mirrors o t' -> follows o t.
  Proof.
    intros H. destruct o; [cbn; eauto|..]; apply (reaches_mirrors _ t), advances_reaches, H.
  Qed.

  Lemma reaches_follows o t t' : reaches target t t' -> follows o t' -> follows o t.
  Proof.
    intros H. destruct o; [|apply (reaches_mirrors _ t), H..].
    intros (u & ? & ?). exists u. eauto using then_advances.
  Qed.

  Hypothesis steps : forall s t, related s t -> follows (source s) t.

  Lemma target_halts s a : halts source s a ->
    forall t, catches_up s t -> exists b, halts target t b /\ answers a b.
  Proof.
    intros H. induction H as [s a E|s s' a E H IH]; intros t [(u & Hu & F%steps)|[D _]].
    all: try solve [edestruct (diverges_never_halts source s a D); eauto using halts_now,
        halts_later].
    all: apply (reaches_follows _ _ _ Hu) in F; rewrite E in F. { exact F. }
    destruct F as (t' & ? & (b & ? & ?)%IH). eauto using reaches_halts, advances_reaches.
  Qed.

  Lemma source_halts n : forall s t, catches_up s t ->
    lasts target n t \/ exists a, halts source s a.
  Proof.
    induction n as [|n IH]; intros s t [(u & Hu & F%steps)|[_ D]]; try (now left).
    apply (reaches_follows _ _ _ Hu) in F.
    destruct (source s) eqn:E; [|eauto using halts_now, halts_later|now left].
    destruct F as (t' & ? & [?|[a ?]]%IH); eauto using advances_lasts, halts_later.
  Qed.

  Theorem simulation s t : catches_up s t ->
    forall b, halts target t b -> exists a, halts source s a /\ answers a b.
  Proof.
    intros C b H. pose proof H as [n E]%halts_run.
    destruct (source_halts n s t C) as [L|[a Ha]]; [congruence|].
    destruct (target_halts s a Ha t C) as (b' & Hb & ?).
    rewrite (halts_unique _ _ _ _ H Hb). eauto.
  Qed.
End Simulation.

Corollary simulation_agrees {S A T B} source target (related : S -> T -> Prop) (code : A -> B) :
  (forall s t, related s t -> follows source target related (fun a b => b = code a) (source s) t) ->
  forall s t, catches_up source target related s t -> agree (halts source s) (halts target t) code.
Proof.
  intros steps s t C w. split; [exact (simulation _ _ _ _ steps s t C w)|].
  intros (v & H & ->). now destruct (target_halts _ _ _ _ steps s v H t C) as (b & ? & ->).
Qed.
