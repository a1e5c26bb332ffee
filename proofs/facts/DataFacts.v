(** Equality of data, and the laws of their coding (report 10.1 and 10.2). *)
From Coq Require Import Arith Bool NArith Lia.
From Ctchain Require Import Data ListMachine RegisterMachine.

Lemma same_spec a b : reflect (a = b) (same a b).
Proof.
  revert b. induction a as [x|h IHh t IHt]; intros [y|h' t']; cbn; try now constructor.
  - destruct (N.eqb_spec x y); constructor; congruence.
  - destruct (IHh h'), (IHt t'); constructor; congruence.
Qed.

Definition datum_eq_dec (a b : datum) : {a = b} + {a <> b}.
Proof. decide equality. apply N.eq_dec. Defined.

Lemma truth_is_true b : negb (same (truth b) NIL) = b.
Proof. now destruct b. Qed.

Lemma pair_zero x : pair x 0 = 2 * x + 1.
Proof. apply Nat.mul_1_r. Qed.

Lemma pair_succ x y : pair x (S y) = 2 * pair x y.
Proof. unfold pair. rewrite Nat.pow_succ_r'. lia. Qed.

Lemma pair_positive x y : 0 < pair x y.
Proof. induction y; rewrite ?pair_zero, ?pair_succ; lia. Qed.

Lemma pair_injective x y : forall x' y', pair x y = pair x' y' -> x = x' /\ y = y'.
Proof.
  induction y; intros x' [|y']; rewrite ?pair_zero, ?pair_succ; try lia.
  specialize (IHy x' y'). lia.
Qed.

Lemma pair_unpair z : pair (fst (unpair z)) (snd (unpair z)) = Pos.to_nat z.
Proof. induction z; cbn [unpair fst snd]; rewrite ?pair_zero, ?pair_succ; lia. Qed.

Lemma zero_or_pair z : z = 0 \/ exists x y, z = pair x y.
Proof.
  destruct z; [now left|right]. do 2 eexists. rewrite (pair_unpair (Pos.of_succ_nat z)). lia.
Qed.

Lemma project_pair op x y :
  project op (pair x y) = Some (match op with First => x | Second => y end).
Proof.
  unfold project. pose proof (pair_positive x y).
  destruct (N.of_nat (pair x y)) as [|z] eqn:E; [lia|].
  destruct (pair_injective x y (fst (unpair z)) (snd (unpair z))) as [-> ->].
  - rewrite pair_unpair. lia.
  - now destruct op.
Qed.

Lemma code_positive d : 0 < code d.
Proof. destruct d; cbn [code]; [lia|apply pair_positive]. Qed.

Lemma code_parity d : code d mod 2 = Nat.b2n (is_atom d).
Proof.
  destruct d as [a|h t]; cbn [code is_atom Nat.b2n]; symmetry.
  - apply (Nat.mod_unique _ _ (N.to_nat a)); lia.
  - pose proof (code_positive t). destruct (code t) as [|y]; [lia|].
    rewrite pair_succ. apply (Nat.mod_unique _ _ (pair (code h) y)); lia.
Qed.

Lemma code_injective a : forall b, code a = code b -> a = b.
Proof.
  induction a as [x|h IHh t IHt]; intros b H.
  all: pose proof (code_parity b) as P; rewrite <- H, code_parity in P.
  all: destruct b; try discriminate P; cbn [code] in H.
  - f_equal. lia.
  - apply pair_injective in H as [? ?]. f_equal; auto.
Qed.

Lemma code_same a b : (code a =? code b) = same a b.
Proof.
  destruct (same_spec a b) as [->|H]; [apply Nat.eqb_refl|].
  apply Nat.eqb_neq. auto using code_injective.
Qed.
