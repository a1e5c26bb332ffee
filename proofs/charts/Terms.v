(** A source's expressions as symbolic values, and what a checker must know of their operators. *)
From Coq Require Import List PArith.
From Ctchain Require Import Tactics Machine Chart.
Import ListNotations.

Section Terms.
  Context {L : language}.
  Implicit Types (s : store (value L)) (e : expression L).

  Definition defined s e : Prop := eval s e <> None.
  Definition truth_of s e : option bool := option_map (is_true L) (eval s e).

  Definition operands_defined s e : Prop :=
    match e with
    | Unary _ a => defined s a
    | Binary _ a b => defined s a /\ defined s b
    | _ => True
    end.

  Definition expression_eq_dec :
    (forall a b : constant L, {a = b} + {a <> b}) -> (forall a b : unary L, {a = b} + {a <> b}) ->
    (forall a b : binary L, {a = b} + {a <> b}) -> forall a b : expression L, {a = b} + {a <> b}.
  Proof. decide equality. apply Pos.eq_dec. Defined.

  Record algebra := {
    term_eq_dec : forall a b : expression L, {a = b} + {a <> b};
    (** Whether the outermost operator can fail. *)
    risky : expression L -> bool;
    risky_ok : forall s e, risky e = false -> operands_defined s e -> defined s e;
    (** [Binary], in the form in which the target will build the same value. *)
    fold : binary L -> expression L -> expression L -> expression L;
    fold_ok : forall s op a b, eval s (fold op a b) = eval s (Binary op a b);
    (** One test for all that mean the same, and whether it is negated. *)
    canonical : expression L -> bool * expression L;
    canonical_ok : forall s e,
      truth_of s e = option_map (xorb (fst (canonical e))) (truth_of s (snd (canonical e)))
  }.

  Variable A : algebra.

  Fixpoint simplify e : expression L :=
    match e with
    | Unary op a => Unary op (simplify a)
    | Binary op a b => fold A op (simplify a) (simplify b)
    | _ => e
    end.

  Lemma simplify_ok s e : eval s (simplify e) = eval s e.
  Proof. induction e; cbn; rewrite ?fold_ok; cbn; now rewrite ?IHe, ?IHe1, ?IHe2. Qed.

  (** The parts of [e] that can fail. *)
  Fixpoint risks e : list (expression L) :=
    (if risky A e then [e] else []) ++
    match e with Unary _ a => risks a | Binary _ a b => risks a ++ risks b | _ => [] end.

  Lemma defined_operands s e : defined s e -> operands_defined s e.
  Proof. unfold defined. destruct e; cbn; unfold defined; repeat destruct (eval s _); easy. Qed.

  Lemma defined_risks s e : defined s e <-> Forall (defined s) (risks e).
  Proof.
    assert (Htop : forall e, defined s e <->
      Forall (defined s) (if risky A e then [e] else []) /\ operands_defined s e).
    { intros a. pose proof (defined_operands s a). pose proof (risky_ok A s a).
      destruct (risky A a); rewrite ?Forall_cons_iff, Forall_nil_iff; tauto. }
    induction e; rewrite Htop; cbn [risks operands_defined]; rewrite !Forall_app, ?Forall_nil_iff;
      tauto.
  Qed.

  (** Whether [a] is true just when [b] is ([Some false]), or just when it is not ([Some true]). *)
  Definition polarity (a b : expression L) : option bool :=
    if term_eq_dec A (snd (canonical A a)) (snd (canonical A b))
    then Some (xorb (fst (canonical A a)) (fst (canonical A b))) else None.

  Lemma polarity_ok s a b negated : polarity a b = Some negated ->
    truth_of s b = option_map (xorb negated) (truth_of s a).
  Proof.
    unfold polarity. intros H. cases H. inject.
    rewrite (canonical_ok A s a), (canonical_ok A s b), e.
    now destruct (truth_of _ _) as [[]|], (fst (canonical A a)), (fst (canonical A b)).
  Qed.
End Terms.
Arguments algebra : clear implicits.
