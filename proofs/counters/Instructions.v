(** The simple machine's commands, with its commonest loop read as one instruction:

      [Drain x ys]   is   while x <> 0 do (x := x - 1; add 1 to each of ys) *)
From Coq Require Import Arith List PArith Lia.
From Ctchain Require Import Tactics Machine SimpleMachine Runs.
Import ListNotations.

Inductive instruction (counter place : Type) :=
| Inc (x : counter)
| Dec (x : counter)
| Drain (x : counter) (ys : list counter)
| Jump (l : place)
| Zero (x : counter) (yes no : place).
Arguments Inc {counter place}. Arguments Dec {counter place}. Arguments Drain {counter place}.
Arguments Jump {counter place}. Arguments Zero {counter place}.

Section Meaning.
  Context {counter place memory : Type}.
  Variables (read : memory -> counter -> nat) (adjust : (nat -> nat) -> counter -> memory ->
      memory).

  Definition effect (i : instruction counter place) (m : memory) : memory :=
    match i with
    | Inc x => adjust S x m
    | Dec x => adjust pred x m
    | Drain x ys => fold_right (adjust (fun n => n + read m x)) (adjust (fun _ => 0) x m) ys
    | _ => m
    end.

  Definition successor (i : instruction counter place) (next : place) (m : memory) : place :=
    match i with
    | Jump l => l
    | Zero x yes no => match read m x with 0 => yes | S _ => no end
    | _ => next
    end.
End Meaning.

Definition read (r : store nat) (x : variable) : nat := r x.
Definition adjust (f : nat -> nat) (x : variable) (r : store nat) : store nat :=
  update r x (f (r x)).

Notation occurrences := (count_occ Pos.eq_dec).

Lemma add_to_each n r ys z :
  fold_right (adjust (fun m => m + n)) r ys z = r z + occurrences ys z * n.
Proof.
  induction ys as [|y ys IH]; cbn; [lia|]. unfold adjust at 1, update.
  destruct (Pos.eqb_spec z y), (Pos.eq_dec y z); subst; try easy. rewrite IH. lia.
Qed.

Section Decoding.
  Variables (p : program) (command_at : label -> option command).
  Hypothesis command_at_ok : forall l, command_at l = fetch p l.

  (** The increments from [l] up to a jump back to [top]. *)
  Fixpoint increments (limit : nat) (top l : label) : option (list variable) :=
    match limit, command_at l with
    | _, Some (Goto m) => if Pos.eq_dec m top then Some [] else None
    | S limit, Some (Increment y) => let? ys := increments limit top (Pos.succ l) in Some (y :: ys)
    | _, _ => None
    end.

  Definition drained_into (x : variable) (top body : label) : option (list variable) :=
    match command_at body with
    | Some (Decrement x') =>
        let? ys := increments 4 top (Pos.succ body) in
        if Pos.eq_dec x' x then if in_dec Pos.eq_dec x ys then None else Some ys else None
    | _ => None
    end.

  (** The instruction at [l], and the label after it. *)
  Definition decode (l : label) : option (instruction variable label * label) :=
    match command_at l with
    | Some (Increment x) => Some (Inc x, Pos.succ l)
    | Some (Decrement x) => Some (Dec x, Pos.succ l)
    | Some (Goto m) => Some (Jump m, Pos.succ l)
    | Some (IfZero x yes no) =>
        match drained_into x l no with
        | Some ys => Some (Drain x ys, yes)
        | None => Some (Zero x yes no, Pos.succ l)
        end
    | _ => None
    end.

  Local Ltac by_command := unfold step; rewrite <- command_at_ok;
    match goal with H : command_at ?l = _ |- context [command_at ?l] => rewrite H end.

  Lemma increments_ok top limit : forall l ys r, increments limit top l = Some ys ->
    exists r', reaches (step p) (l, r) (top, r') /\ forall z, r' z = r z + occurrences ys z.
  Proof.
    induction limit as [|limit IH]; cbn; intros l ys r H; cases H; inject.
    1,3: exists r; split; [eapply reaches_step; [now by_command|constructor]|auto].
    edestruct IH as (r' & Hrun & E); [eassumption|]. exists r'.
    split; [eapply reaches_step; [now by_command|exact Hrun]|]. intros z. rewrite E. unfold update.
    cbn. destruct (Pos.eqb_spec z x), (Pos.eq_dec x z); subst; easy || lia.
  Qed.

  Lemma drain_ok l x yes no ys : command_at l = Some (IfZero x yes no) ->
    drained_into x l no = Some ys -> forall n r, r x = n ->
    exists r', advances (step p) (l, r) (yes, r') /\
               forall z, r' z = update r x 0 z + occurrences ys z * n.
  Proof.
    unfold drained_into. intros F H. cases H. inject.
    assert (occurrences ys x = 0) by now apply count_occ_not_In.
    intros turns. induction turns as [|n' IH]; intros r E.
    - exists r. split; [apply advances_step; by_command; now rewrite E|].
      intros z. unfold update. destruct (Pos.eqb_spec z x); subst; lia.
    - edestruct (increments_ok l 4 (Pos.succ no) ys (update r x n')) as (r1 & Hturn & E1); [easy|].
      destruct (IH r1) as (r2 & Hrest & E2);
        [rewrite E1; unfold update; rewrite Pos.eqb_refl; lia|].
      exists r2. split.
      + eexists. split; [by_command; now rewrite E|]. cbn [Nat.eqb].
        eapply reaches_step; [by_command; now rewrite E|].
        eauto using reaches_trans, advances_reaches.
      + intros z. rewrite E2. unfold update. rewrite E1. unfold update.
        destruct (Pos.eqb_spec z x); subst; lia.
  Qed.

  Theorem decode_ok l i next r : decode l = Some (i, next) ->
    exists r', advances (step p) (l, r) (successor read i next r, r') /\
               forall z, r' z = effect read adjust i r z.
  Proof.
    unfold decode. intros H. cases H; inject.
    4: { edestruct drain_ok with (r := r) as (r' & ? & E); eauto. exists r'. split; [easy|].
         intros z. cbn. now rewrite E, add_to_each. }
    all: eexists; split; [apply advances_step; by_command|intros z; reflexivity]; try easy.
    cbn. unfold read. now destruct (r x).
  Qed.
End Decoding.
