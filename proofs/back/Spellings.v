(** Any atoms for a machine's own symbols are the beginning of some spelling. *)
From Coq Require Import String List NArith Lia.
From Ctchain Require Import Data Turing TapeData.

Definition above (atoms : list name) : name := N.succ (fold_right N.max 0%N atoms).

Definition spelling_from (atoms : list name) (a : symbol) : name :=
  match nth_error atoms (N.to_nat a) with Some x => x | None => above atoms + a end%N.

Lemma all_below atoms x : In x atoms -> (x < above atoms)%N.
Proof. unfold above. induction atoms; cbn; [easy | intuition lia]. Qed.

Lemma spelling_from_begins atoms : begins_with atoms (spelling_from atoms).
Proof. unfold spelling_from. now intros a x ->. Qed.

Lemma spelling_from_is_spelling others :
  NoDup (STAR :: others) -> is_spelling (spelling_from (STAR :: others)).
Proof.
  intros distinct. split; [intros a b | reflexivity]. unfold spelling_from.
  destruct (nth_error _ (N.to_nat a)) eqn:A, (nth_error _ (N.to_nat b)) eqn:B; intros E.
  - apply N2Nat.inj, (proj1 (NoDup_nth_error _) distinct); [apply nth_error_Some | ]; congruence.
  - apply nth_error_In, all_below in A. lia.
  - apply nth_error_In, all_below in B. lia.
  - lia.
Qed.

(** For a machine over numbers. *)
Definition usual_spelling := spelling_from (STAR :: named "1" :: nil).

Lemma usual_spelling_is_spelling : is_spelling usual_spelling.
Proof. apply spelling_from_is_spelling. repeat constructor; cbv; intuition discriminate. Qed.
