(** The macros of the register machine's operators (report 10.4), each proved loop by loop.

    Counter 0 is the left operand and, if there are two, counter 1 is the right one. *)
From Coq Require Import Arith List Lia.
From Ctchain Require Import Data Machine RegisterMachine DataFacts Runs Instructions Macros.
Import ListNotations.

Local Notation runs m := (reaches (macro_step (body m))).

Lemma reaches_same body s s' t t' :
  reaches (macro_step body) s' t' -> s = s' -> t = t' -> reaches (macro_step body) s t.
Proof. congruence. Qed.

Local Ltac evaluate := lazy - [Nat.add Nat.mul Nat.sub Nat.pow Nat.div Nat.modulo Nat.eqb Nat.leb
                               pair project macro_step advances].
Local Ltac same_state :=
  repeat match goal with |- (_, _) = _ => f_equal | |- _ :: _ = _ => f_equal end; easy || nia.

(** [go n] does n instructions. [through] and [ends_by] go on by a lemma, up to arithmetic. *)
Local Tactic Notation "go" int_or_var(n) :=
  do n (eapply reaches_step; [lazy - [Nat.add Nat.mul Nat.sub Nat.pow pair]; reflexivity|]).
Local Tactic Notation "through" constr(lemma) :=
  eapply reaches_trans; [apply (reaches_same _ _ _ _ _ lemma); [same_state|reflexivity]|].
Local Tactic Notation "ends_by" constr(lemma) := apply (reaches_same _ _ _ _ _ lemma); same_state.
Local Ltac arrived := eapply reaches_same; [constructor|reflexivity|same_state].
Local Ltac leaves := apply reaches_another; [|easy].
Local Ltac gets_stuck := eexists; split; [go 1; constructor|reflexivity].

Definition subtract := {|
  does := Operates Subtract; others := []; delivers := Into 0;
  body := [Zero 0 5 1; Zero 1 5 2; Dec 0; Dec 1; Jump 0; (* 5 *) Drain 1 []] |}.

Lemma subtract_correct : correct subtract.
Proof.
  intros a b. evaluate. leaves. revert b. induction a as [|a IH]; intros b; [go 2; arrived|].
  destruct b; [go 3; arrived|]. go 5. ends_by (IH b).
Qed.

Definition multiply := {|
  does := Operates Multiply; others := [0; 0]; delivers := Into 2;
  body := [Zero 0 5 1; Dec 0; Drain 1 [2; 3]; Drain 3 [1]; Jump 0; (* 5 *) Drain 1 []] |}.

Lemma multiply_loop b a : forall c, runs multiply (0, [a; b; c; 0]) (6, [0; 0; c + a * b; 0]).
Proof. induction a as [|a IH]; intros c; [go 2; arrived|go 5; ends_by (IH (c + b))]. Qed.

Lemma multiply_correct : correct multiply.
Proof. intros a b. evaluate. leaves. ends_by (multiply_loop b a 0). Qed.

(** Each turn takes the divisor from the dividend, keeping it in the last counter, and puts it
    back. In the last turn the dividend runs out first, and what was taken is the remainder. *)
Definition divide := {|
  does := Operates Divide; others := [0; 0]; delivers := Into 2;
  body := [Zero 1 1 2; Jump 1;
           (* 2 *) Zero 1 8 3; Zero 0 11 4; Dec 1; Dec 0; Inc 3; Jump 2;
           (* 8 *) Drain 3 [1]; Inc 2; Jump 2;
           (* 11 *) Drain 1 []; Drain 3 []] |}.

Lemma divide_race a b q n : forall t,
  runs divide (2, [n + a; n + b; q; t]) (2, [a; b; q; t + n]).
Proof. induction n as [|n IH]; intros t; [arrived|cbn [Nat.add]; go 6; ends_by (IH (S t))]. Qed.

Lemma divide_loop b r n : r < b -> forall q,
  runs divide (2, [b * n + r; b; q; 0]) (13, [0; 0; q + n; 0]).
Proof.
  intros H. induction n as [|n IH]; intros q.
  - through (divide_race 0 (S (b - r - 1)) q r 0). go 4. arrived.
  - through (divide_race (b * n + r) 0 q b 0). go 4. ends_by (IH (S q)).
Qed.

Lemma divide_correct : correct divide.
Proof.
  intros a [|b]; evaluate; cbn [Nat.eqb]; [gets_stuck|]. leaves. go 1.
  pose proof (Nat.div_mod_eq a (S b)).
  ends_by (divide_loop _ _ (a / S b) (Nat.mod_upper_bound a _ (Nat.neq_succ_0 b)) 0).
Qed.

Definition modulo := {|
  does := Operates Modulo; others := [0]; delivers := Into 2;
  body := [Zero 1 1 2; Jump 1;
           (* 2 *) Zero 1 8 3; Zero 0 10 4; Dec 1; Dec 0; Inc 2; Jump 2;
           (* 8 *) Drain 2 [1]; Jump 2;
           (* 10 *) Drain 1 []] |}.

Lemma modulo_race a b n : forall t, runs modulo (2, [n + a; n + b; t]) (2, [a; b; t + n]).
Proof. induction n as [|n IH]; intros t; [arrived|cbn [Nat.add]; go 6; ends_by (IH (S t))]. Qed.

Lemma modulo_loop b r n : r < b -> runs modulo (2, [b * n + r; b; 0]) (11, [0; 0; r]).
Proof.
  intros H. induction n as [|n IH].
  - through (modulo_race 0 (S (b - r - 1)) r 0). go 3. arrived.
  - through (modulo_race (b * n + r) 0 b 0). go 3. ends_by IH.
Qed.

Lemma modulo_correct : correct modulo.
Proof.
  intros a [|b]; evaluate; cbn [Nat.eqb]; [gets_stuck|]. leaves. go 1.
  pose proof (Nat.div_mod_eq a (S b)).
  ends_by (modulo_loop _ _ (a / S b) (Nat.mod_upper_bound a _ (Nat.neq_succ_0 b))).
Qed.

Definition power := {|
  does := Operates Power; others := [1; 0; 0]; delivers := Into 2;
  body := [Zero 1 9 1; Dec 1; Drain 2 [3];
           (* 3 *) Zero 3 8 4; Dec 3; Drain 0 [2; 4]; Drain 4 [0]; Jump 3;
           (* 8 *) Jump 0;
           (* 9 *) Drain 0 []] |}.

Lemma power_product a b n : forall c,
  runs power (3, [a; b; c; n; 0]) (0, [a; b; c + n * a; 0; 0]).
Proof. induction n as [|n IH]; intros c; [go 2; arrived|go 5; ends_by (IH (c + a))]. Qed.

Lemma power_loop a b : forall c, runs power (0, [a; b; c; 0; 0]) (10, [0; 0; c * a ^ b; 0; 0]).
Proof.
  induction b as [|b IH]; intros c; cbn [Nat.pow]; [go 2; arrived|].
  go 3. through (power_product a b c 0). ends_by (IH (c * a)).
Qed.

Lemma power_correct : correct power.
Proof. intros a b. evaluate. leaves. ends_by (power_loop a b 1). Qed.

Definition pairing := {|
  does := Operates Pairing; others := [0]; delivers := Into 2;
  body := [Drain 0 [2; 2]; Inc 2; (* 2 *) Zero 1 7 3; Dec 1; Drain 2 [0; 0]; Drain 0 [2]; Jump 2]
      |}.

Lemma pairing_loop b : forall c, runs pairing (2, [0; b; c]) (7, [0; 0; c * 2 ^ b]).
Proof.
  induction b as [|b IH]; intros c; cbn [Nat.pow]; [go 1; arrived|go 5; ends_by (IH (2 * c))].
Qed.

Lemma pairing_correct : correct pairing.
Proof. intros a b. evaluate. leaves. go 2. ends_by (pairing_loop b (2 * a + 1)). Qed.

(** Halves the operand until it is odd. [second] also counts the halvings. *)
Definition first := {|
  does := Projects First; others := [0]; delivers := Into 1;
  body := [Zero 0 1 2; Jump 1;
           (* 2 *) Zero 0 8 3; Dec 0; Zero 0 10 5; Dec 0; Inc 1; Jump 2;
           (* 8 *) Drain 1 [0]; Jump 2] |}.

Lemma first_halving a n : forall h, runs first (2, [n * 2 + a; h]) (2, [a; h + n]).
Proof. induction n as [|n IH]; intros h; [arrived|cbn; go 6; ends_by (IH (S h))]. Qed.

Lemma first_loop x y : runs first (2, [pair x y; 0]) (10, [0; x]).
Proof.
  induction y as [|y IH]; [rewrite pair_zero|rewrite pair_succ].
  - through (first_halving 1 x 0). go 3. arrived.
  - through (first_halving 0 (pair x y) 0). go 3. ends_by IH.
Qed.

Lemma first_correct : correct first.
Proof.
  intros a b. evaluate. destruct (zero_or_pair a) as [->|(x & y & ->)]; [gets_stuck|].
  rewrite project_pair. leaves. pose proof (first_loop x y) as H. pose proof (pair_positive x y).
  destruct (pair x y); [easy|]. go 1. exact H.
Qed.

Definition second := {|
  does := Projects Second; others := [0; 0]; delivers := Into 1;
  body := [Zero 0 1 2; Jump 1;
           (* 2 *) Zero 0 8 3; Dec 0; Zero 0 11 5; Dec 0; Inc 2; Jump 2;
           (* 8 *) Drain 2 [0]; Inc 1; Jump 2;
           (* 11 *) Drain 2 []] |}.

Lemma second_halving a c n : forall h, runs second (2, [n * 2 + a; c; h]) (2, [a; c; h + n]).
Proof. induction n as [|n IH]; intros h; [arrived|cbn; go 6; ends_by (IH (S h))]. Qed.

Lemma second_loop x y : forall c, runs second (2, [pair x y; c; 0]) (12, [0; c + y; 0]).
Proof.
  induction y as [|y IH]; intros c; [rewrite pair_zero|rewrite pair_succ].
  - through (second_halving 1 c x 0). go 4. arrived.
  - through (second_halving 0 c (pair x y) 0). go 4. ends_by (IH (S c)).
Qed.

Lemma second_correct : correct second.
Proof.
  intros a b. evaluate. destruct (zero_or_pair a) as [->|(x & y & ->)]; [gets_stuck|].
  rewrite project_pair. leaves. pose proof (second_loop x y 0) as H. pose proof (pair_positive x y).
  destruct (pair x y); [easy|]. go 1. exact H.
Qed.

Definition equal := {|
  does := Operates Equal; others := []; delivers := Exits 10 11;
  body := [Zero 0 5 1; Zero 1 6 2; Dec 0; Dec 1; Jump 0;
           (* 5 *) Zero 1 10 6;
           (* 6 *) Drain 0 []; Drain 1 []; Jump 11] |}.

Lemma equal_loop a : forall b, runs equal (0, [a; b]) (if a =? b then 10 else 11, [0; 0]).
Proof. induction a as [|a IH]; intros [|b]; [go 2|go 5..]; arrived || apply IH. Qed.

Lemma equal_correct : correct equal.
Proof. intros a b. pose proof (equal_loop a b). evaluate. destruct (a =? b); now leaves. Qed.

Definition at_most := {|
  does := Operates AtMost; others := []; delivers := Exits 10 11;
  body := [Zero 0 5 1; Zero 1 7 2; Dec 0; Dec 1; Jump 0;
           (* 5 *) Drain 1 []; Jump 10;
           (* 7 *) Drain 0 []; Jump 11] |}.

Lemma at_most_loop a : forall b, runs at_most (0, [a; b]) (if a <=? b then 10 else 11, [0; 0]).
Proof. induction a as [|a IH]; intros [|b]; [go 3|go 3|go 4|go 5]; arrived || apply IH. Qed.

Lemma at_most_correct : correct at_most.
Proof. intros a b. pose proof (at_most_loop a b). evaluate. destruct (a <=? b); now leaves. Qed.

Definition even := {|
  does := TestsEven; others := []; delivers := Exits 10 11;
  body := [Zero 0 10 1; Dec 0; Zero 0 11 3; Dec 0; Jump 0] |}.

Lemma even_loop a n : runs even (0, [n * 2 + a]) (0, [a]).
Proof. induction n as [|n IH]; [arrived|cbn; go 5; exact IH]. Qed.

Lemma even_correct : correct even.
Proof.
  intros a b. evaluate. pose proof (Nat.div_mod_eq a 2). pose proof (Nat.mod_upper_bound a 2).
  destruct (a mod 2) as [|[|]]; [| |lia]; leaves.
  - through (even_loop 0 (a / 2)). go 1. arrived.
  - through (even_loop 1 (a / 2)). go 3. arrived.
Qed.

Definition macros : list macro :=
  [subtract; multiply; divide; modulo; power; pairing; first; second; equal; at_most; even].

Lemma macros_correct : Forall correct macros.
Proof.
  repeat apply Forall_cons;
    auto using subtract_correct, multiply_correct, divide_correct, modulo_correct, power_correct,
      pairing_correct, first_correct, second_correct, equal_correct, at_most_correct, even_correct.
Qed.
