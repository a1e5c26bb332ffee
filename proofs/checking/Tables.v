(** Programs and hints as search trees, so that a checker finds a label quickly. *)
From Coq Require Import FMapPositive List PArith Lia.
From Ctchain Require Import Machine.

Fixpoint table_from {A} (l : label) (items : list A) : PositiveMap.t A :=
  match items with
  | nil => PositiveMap.empty A
  | item :: rest => PositiveMap.add l item (table_from (Pos.succ l) rest)
  end.

(** [fetch], after building the tree once. *)
Definition lookup {A} (items : list A) : label -> option A :=
  let table := table_from 1%positive items in fun l => PositiveMap.find l table.

Lemma find_table_from {A} (items : list A) : forall first l, (first <= l)%positive ->
  PositiveMap.find l (table_from first items) = nth_error items (Pos.to_nat l - Pos.to_nat first).
Proof.
  induction items as [|item rest IH]; intros first l H; cbn [table_from].
  - rewrite PositiveMap.gempty. now destruct (_ - _).
  - destruct (Pos.eq_dec l first) as [->|?].
    + now rewrite PositiveMap.gss, PeanoNat.Nat.sub_diag.
    + rewrite PositiveMap.gso, IH by lia.
      now replace (Pos.to_nat l - Pos.to_nat first)
        with (S (Pos.to_nat l - Pos.to_nat (Pos.succ first))) by lia.
Qed.

Lemma lookup_fetch {A} (items : list A) l : lookup items l = fetch items l.
Proof. apply find_table_from. lia. Qed.

Definition first_variables (n : nat) : list variable := map Pos.of_succ_nat (seq 0 n).

Lemma in_first_variables n x : In x (first_variables n) <-> Pos.to_nat x <= n.
Proof.
  unfold first_variables. rewrite in_map_iff. split.
  - intros (i & <- & ?%in_seq). lia.
  - exists (Pos.to_nat x - 1). rewrite in_seq. lia.
Qed.
