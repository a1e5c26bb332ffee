(** A LISP0 computation in steps. A pipeline is the functions that are still to be applied to a
    value, the first one first. A step replaces the first by the calls that its body makes. *)
From Coq Require Import List Relations Wellfounded.
From Ctchain Require Import Data DataFacts ListMachine Lisp0 Calls.
Import ListNotations.

Definition pipeline := list name.

Section Pipelines.
  Variable p : program.

  Fixpoint delivers (K : pipeline) (x w : datum) : Prop :=
    match K with
    | [] => x = w
    | f :: K => exists v, returns p f x v /\ delivers K v w
    end.

  Lemma delivers_one f body x w :
    body_of p f = Some body -> delivers [f] x w <-> evaluates p x body w.
  Proof.
    intros defined. cbn. unfold returns. rewrite defined.
    split; [now intros (? & (? & [= <-] & ?) & <-) | eauto].
  Qed.

  Lemma delivers_unique K : forall x v w, delivers K x v -> delivers K x w -> v = w.
  Proof.
    induction K as [ | f K IH]; cbn; [congruence | ].
    intros x v w (y & (body & defined & E) & ?) (z & (body' & ? & E') & ?).
    replace body' with body in * by congruence. destruct (evaluates_unique _ _ _ _ _ E E'). eauto.
  Qed.

  (** To send the value of the expression through [K] is to send [y] through [K']. *)
  Inductive leads (x : datum) : expression -> pipeline -> pipeline -> datum -> Prop :=
  | leads_value e K y : evaluates p x e y -> leads x e K K y
  | leads_call f e K K' y : leads x e (f :: K) K' y -> leads x (CALL f e) K K' y
  | leads_if e1 e2 e3 e4 v1 v2 K K' y :
      evaluates p x e1 v1 -> evaluates p x e2 v2 ->
      leads x (if same v1 v2 then e3 else e4) K K' y -> leads x (IFEQ e1 e2 e3 e4) K K' y.

  Inductive follows : pipeline * datum -> pipeline * datum -> Prop :=
  | follows_body f body K x K' y :
      body_of p f = Some body -> leads x body K K' y -> follows (K', y) (f :: K, x).

  (** The first comes one step or more after the second. *)
  Definition comes_after := clos_trans _ follows.

  Lemma evaluates_call_iff x f e v :
    evaluates p x (CALL f e) v <-> exists y, evaluates p x e y /\ returns p f y v.
  Proof.
    split; [inversion 1; unfold returns; eauto | intros (? & ? & ? & ? & ?); eauto using evaluates].
  Qed.

  Lemma evaluates_if_iff x e1 e2 e3 e4 v1 v2 v :
    evaluates p x e1 v1 -> evaluates p x e2 v2 ->
    evaluates p x (IFEQ e1 e2 e3 e4) v <-> evaluates p x (if same v1 v2 then e3 else e4) v.
  Proof.
    intros E1 E2. split; [ | destruct (same_spec v1 v2) as [<- | ]; eauto using evaluates].
    inversion 1 as [ | | | | | | ? ? ? ? w ? W1 W2 | ? ? ? ? w1 w2 ? W1 W2 | ]; subst;
      apply (evaluates_unique _ _ _ _ _ E1) in W1; apply (evaluates_unique _ _ _ _ _ E2) in W2;
      destruct (same_spec v1 v2); congruence.
  Qed.

  Lemma leads_delivers x e K K' y w :
    leads x e K K' y -> delivers K' y w <-> exists v, evaluates p x e v /\ delivers K v w.
  Proof.
    induction 1 as [e K y E | f e K K' y _ -> | e1 e2 e3 e4 v1 v2 K K' y E1 E2 _ ->].
    - split; [eauto | intros (v & E' & ?)]. now rewrite (evaluates_unique _ _ _ _ _ E E').
    - setoid_rewrite evaluates_call_iff. cbn. clear. firstorder eauto.
    - now setoid_rewrite (evaluates_if_iff _ _ _ _ _ _ _ _ E1 E2).
  Qed.

  (** Steps do not change the outcome. *)
  Lemma after_delivers later now w :
    comes_after later now -> delivers (fst later) (snd later) w <-> delivers (fst now) (snd now) w.
  Proof.
    induction 1 as [? ? [f body K x K' y defined step] | ]; [cbn | tauto].
    rewrite (leads_delivers _ _ _ _ _ _ step). unfold returns. rewrite defined.
    split; [intros (? & ? & ?); eauto | intros (? & (? & [= <-] & ?) & ?); eauto].
  Qed.

  (** A program that makes a value and hands it to [f]. *)
  Lemma call_delivers x f e y w :
    evaluates p x e y -> evaluates p x (CALL f e) w <-> delivers [f] y w.
  Proof.
    intros E. rewrite (leads_delivers _ _ _ _ _ _ (leads_call _ f _ [] _ _ (leads_value _ _ _ _
        E))).
    cbn. split; [eauto | now intros (? & ? & <-)].
  Qed.

  Lemma evaluation_ends x e v :
    evaluates p x e v -> forall K K' y, Acc follows (K, v) -> leads x e K K' y ->
    Acc follows (K', y).
  Proof.
    intros E. pose proof E as whole.
    induction E as [ | | | | | | x ? ? ? ? v1 v E1 _ E2 _ E3 IH | x ? ? ? ? v1 v2 v E1 _ E2 _ ? E4
        IH
                   | x f e body z v defined E1 IH1 E2 IH2];
      intros K K' y ends step; inversion step as [? ? ? E' | | ? ? ? ? w1 w2 ? ? ? W1 W2 rest];
        subst;
      try now rewrite <- (evaluates_unique _ _ _ _ _ whole E').
    1, 2: apply (evaluates_unique _ _ _ _ _ E1) in W1; apply (evaluates_unique _ _ _ _ _ E2) in W2;
      destruct (same_spec w1 w2); eauto; congruence.
    apply (IH1 E1 (f :: K)); [ | assumption].
    constructor. inversion 1 as [? body']; subst. replace body' with body in * by congruence. eauto.
  Qed.

  (** A pipeline that delivers has only finitely many steps. *)
  Lemma delivery_ends K : forall x w, delivers K x w -> Acc comes_after (K, x).
  Proof.
    intros x w H. apply Acc_clos_trans. revert x H.
    induction K as [ | f K IH]; intros x H; constructor; inversion 1 as [? body']; subst.
    destruct H as (v & (body & ? & ?) & ?). replace body' with body in * by congruence.
    eauto using evaluation_ends.
  Qed.
End Pipelines.
