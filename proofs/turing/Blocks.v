(** Half a tape as blocks of 1s whose lengths may be unknown. One blank follows each block, and
    past the last all blocks are empty. *)
From Coq Require Import Arith List NArith Lia.
From Ctchain Require Import Tactics Machine Turing.
Import ListNotations.

(** A length: a constant, plus at most one unknown. *)
Definition block := (nat * option variable)%type.
Definition empty : block := (0, None).
Definition top (side : list block) : block := hd empty side.

Definition block_eq_dec (a b : block) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition symbol_of (marked : bool) : symbol := if marked then one else blank.

Definition push (marked : bool) (side : list block) : list block :=
  if marked then (S (fst (top side)), snd (top side)) :: tl side else empty :: side.

Definition pop (side : list block) : option (bool * list block) :=
  match top side with
  | (S n, unknown) => Some (true, (n, unknown) :: tl side)
  | (0, None) => Some (false, tl side)
  | (0, Some _) => None
  end.

Definition join (a b : block) : option block :=
  match snd a, snd b with
  | unknown, None | None, unknown => Some (fst a + fst b, unknown)
  | _, _ => None
  end.

Fixpoint alike (a b : list block) : bool :=
  match a with
  | [] => forallb (fun c => block_eq_dec c empty &&& true) b
  | first :: rest => block_eq_dec first (top b) &&& alike rest (tl b)
  end.

Lemma nth_tl {A} i (items : list A) default : nth i (tl items) default = nth (S i) items default.
Proof. now destruct items, i. Qed.

Lemma top_nth side : top side = nth 0 side empty.
Proof. now destruct side. Qed.

Lemma alike_ok a : forall b, alike a b = true -> forall i, nth i a empty = nth i b empty.
Proof.
  induction a as [|first rest IH]; cbn [alike]; intros b H i.
  - destruct (nth_in_or_default i b empty) as [Hin| ->]; [|now destruct i].
    apply (proj1 (forallb_forall _ _) H) in Hin. cases Hin. now destruct i.
  - cases H. destruct i; [subst; apply top_nth|]. rewrite <- (nth_tl i b). now apply IH.
Qed.

(** What is left of a real side after its first block and the blank behind that. *)
Fixpoint after_block (squares : list symbol) : list symbol :=
  match squares with
  | a :: rest => if N.eqb a one then after_block rest else rest
  | [] => []
  end.

Fixpoint block_length (i : nat) (squares : list symbol) : nat :=
  match i with
  | 0 => leading_ones squares
  | S i => block_length i (after_block squares)
  end.

Definition unary (squares : list symbol) : Prop := Forall (fun a => a = blank \/ a = one) squares.

Lemma unary_after_block squares : unary squares -> unary (after_block squares).
Proof. induction 1; cbn; [constructor|]. now destruct (N.eqb _ _). Qed.

Section Describes.
  Variable unknowns : variable -> nat.

  Definition size (b : block) : nat :=
    fst b + match snd b with Some x => unknowns x | None => 0 end.

  Definition describes (side : list block) (squares : list symbol) : Prop :=
    unary squares /\ forall i, block_length i squares = size (nth i side empty).

  Lemma describes_nothing : describes [] [].
  Proof. split; [constructor|]. intros i. induction i as [|[]]; auto. Qed.

  Lemma describes_top side squares :
    describes side squares -> leading_ones squares = size (top side).
  Proof. intros [_ H]. rewrite top_nth. apply (H 0). Qed.

  Lemma describes_rest side squares :
    describes side squares -> describes (tl side) (after_block squares).
  Proof.
    intros [U H]. split; [now apply unary_after_block|]. intros i. rewrite nth_tl. apply (H (S i)).
  Qed.

  Lemma describes_cons b side squares : unary squares -> leading_ones squares = size b ->
    describes side (after_block squares) -> describes (b :: side) squares.
  Proof. intros U E [_ H]. split; [easy|]. now intros [|i]; cbn. Qed.

  Lemma describes_ones side squares n b : describes side squares -> size b = n + size (top side) ->
    describes (b :: tl side) (repeat one n ++ squares).
  Proof.
    intros H E. apply describes_cons.
    - clear E. induction n; [apply H|]. constructor; auto.
    - rewrite E, <- (describes_top _ _ H). clear E. induction n; cbn; auto.
    - clear E. induction n; [now apply describes_rest|easy].
  Qed.

  Lemma push_ok marked side squares :
    describes side squares -> describes (push marked side) (symbol_of marked :: squares).
  Proof.
    intros H. destruct marked; [now apply (describes_ones _ _ 1)|].
    apply describes_cons; [constructor; [auto|apply H]|easy..].
  Qed.

  Lemma pop_ok side squares marked rest :
    describes side squares -> pop side = Some (marked, rest) ->
    hd blank squares = symbol_of marked /\ describes rest (tl squares).
  Proof.
    intros H E. pose proof (describes_top _ _ H) as Htop.
    pose proof (describes_rest _ _ H) as Hrest.
    unfold pop in E. destruct H as [U _].
    cases E; inject; destruct U as [|a ? [->| ->] U]; try easy.
    split; [easy|]. apply describes_cons; [easy|now injection Htop|easy].
  Qed.

  Lemma join_ok a b c : join a b = Some c -> size c = size a + size b.
  Proof. destruct a as [? []], b as [? []]; intros [= <-]; unfold size; cbn; lia. Qed.

  Lemma describes_inputs side :
    describes side (right_side (tape_of (map size side))).
  Proof.
    induction side as [|b side IH]; [apply describes_nothing|]. cbn. rewrite <- app_assoc.
    apply (describes_ones _ _ _ b (push_ok false _ _ IH)). cbn. lia.
  Qed.
End Describes.

(** The same side, described with other unknowns. *)
Lemma describes_otherwise u u' (f g : variable -> block) side xs squares :
  (forall x, size u (f x) = size u' (g x)) ->
  (forall i, nth i side empty = nth i (map f xs) empty) ->
  describes u side squares -> describes u' (map g xs) squares.
Proof.
  intros E Hside [U H]. split; [easy|]. intros i. rewrite H, Hside. clear H Hside.
  revert i. induction xs; intros [|i]; cbn [map nth]; auto.
Qed.
