(** The register machine's expressions, in the form in which counting builds them. *)
From Coq Require Import Arith List NArith Lia.
From Ctchain Require Import Tactics Machine Chart RegisterMachine Terms.

Canonical numbers.
Notation term := (expression numbers).
Definition zero : term := Const 0%N.

Definition number_eq_dec : forall a b : term, {a = b} + {a <> b}.
Proof. apply expression_eq_dec; [exact N.eq_dec|decide equality..]. Defined.

Definition can_fail (e : term) : bool :=
  match e with
  | Binary (Divide | Modulo) _ (Const (Npos _)) => false
  | Binary (Divide | Modulo) _ _ | Unary _ _ => true
  | _ => false
  end.

(** Constants are added and taken away one at a time, so those that follow each other are joined. *)
Definition plus_constant (a : term) (n : N) : term :=
  match a with
  | Const m => Const (m + n)%N
  | Binary Add a (Const m) => Binary Add a (Const (m + n)%N)
  | _ => Binary Add a (Const n)
  end.

Definition minus_constant (a : term) (n : N) : term :=
  match a with
  | Const m => Const (m - n)%N
  | Binary Subtract a (Const m) => Binary Subtract a (Const (m + n)%N)
  | _ => Binary Subtract a (Const n)
  end.

Definition fold_sum (op : operator) (a b : term) : term :=
  match op, b with
  | (Add | Subtract), Const N0 => a
  | Add, Const n => plus_constant a n
  | Subtract, Const n => minus_constant a n
  | Add, _ => if number_eq_dec a zero then b else Binary Add a b
  | _, _ => Binary op a b
  end.

Definition at_most (a b : term) : term :=
  if number_eq_dec b zero then Binary Equal a b else Binary AtMost a b.

Definition as_equal_or_at_most (e : term) : bool * term :=
  match e with
  | Binary NotEqual a b => (true, Binary Equal a b)
  | Binary AtMost a b => (false, at_most a b)
  | Binary Greater a b => (true, at_most a b)
  | Binary AtLeast a b => (false, at_most b a)
  | Binary Less a b => (true, at_most b a)
  | _ => (false, e)
  end.

Lemma can_fail_ok s (e : term) : can_fail e = false -> operands_defined s e -> defined s e.
Proof.
  unfold operands_defined, defined. destruct e as [| | |op a b]; try easy. intros H [A B].
  cbn [eval].
  destruct (eval s a), (eval s b) as [y|] eqn:E; try easy.
  destruct op; try easy; cbn in H; cases H; injection E as <-; cbn.
  all: now rewrite (proj2 (Nat.eqb_neq _ _)) by lia.
Qed.

Local Ltac by_values := cbn; repeat destruct (eval _ _); cbn; f_equal; lia.

Lemma plus_constant_ok s a n : eval s (plus_constant a n) = eval s (Binary Add a (Const n) : term).
Proof. destruct a as [| | |[] ? []]; easy || by_values. Qed.

Lemma minus_constant_ok s a n :
  eval s (minus_constant a n) = eval s (Binary Subtract a (Const n) : term).
Proof. destruct a as [| | |[] ? []]; easy || by_values. Qed.

Lemma fold_sum_ok s op a b : eval s (fold_sum op a b) = eval s (Binary op a b : term).
Proof.
  assert (H : eval s (if number_eq_dec a zero then b else Binary Add a b) =
              eval s (Binary Add a b : term)) by (destruct (number_eq_dec a zero); subst;
                easy || by_values).
  destruct op, b as [[]| | |]; try easy;
    apply plus_constant_ok || apply minus_constant_ok || by_values.
Qed.

Lemma at_most_ok s a b : eval s (at_most a b) = eval s (Binary AtMost a b : term).
Proof.
  unfold at_most. destruct (number_eq_dec b zero) as [->|]; [|easy]. cbn.
  now destruct (eval s a) as [[]|].
Qed.

Lemma as_equal_or_at_most_ok s e : truth_of s e =
  option_map (xorb (fst (as_equal_or_at_most e))) (truth_of s (snd (as_equal_or_at_most e))).
Proof.
  assert (Hsame : forall o, o = option_map (xorb false) o) by now intros [[]|].
  destruct e as [| | |[] a b]; try apply Hsame; unfold truth_of; cbn [as_equal_or_at_most fst snd].
  all: rewrite ?at_most_ok; cbn [eval]; destruct (eval s a) as [x|], (eval s b) as [y|]; try easy.
  all: cbn - [Nat.ltb]; rewrite ?Nat.ltb_antisym; now destruct (x =? y), (x <=? y), (y <=? x).
Qed.

Definition number_algebra : algebra numbers := {|
  term_eq_dec := number_eq_dec;
  risky := can_fail; risky_ok := can_fail_ok;
  fold := fold_sum; fold_ok := fold_sum_ok;
  canonical := as_equal_or_at_most; canonical_ok := as_equal_or_at_most_ok
|}.
