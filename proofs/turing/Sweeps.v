(** A Turing machine run on blocks of unknown length. A sweep to the next blank is one move. *)
From Coq Require Import List NArith.
From Ctchain Require Import Tactics Machine Turing Runs Blocks.
Import ListNotations.

Definition sketch := (list block * bool * list block)%type.

(** The two directions are treated at once, with the tape turned so that the head moves right. *)
Definition turned (leftwards : bool) (t : sketch) : sketch :=
  let '(l, marked, r) := t in if leftwards then (r, marked, l) else t.
Definition facing (leftwards : bool) (behind : list symbol) (a : symbol) (ahead : list symbol) :=
  if leftwards then Tape ahead a behind else Tape behind a ahead.

Definition shift (t : sketch) : option sketch :=
  let '(behind, marked, ahead) := t in
  let? (next, rest) := pop ahead in Some (push marked behind, next, rest).

Definition sweep (t : sketch) : option sketch :=
  let '(behind, marked, ahead) := t in
  let? b := join (top ahead) (top (push marked behind)) in
  Some (b :: tl (push marked behind), false, tl ahead).

Section Sweeps.
  Variables (p : program) (command_at : label -> option command).
  Hypothesis command_at_ok : forall l, command_at l = fetch p l.

  (** Where the sweep that starts at [l] ends, if there is one. *)
  Definition sweep_exit (l : label) : option label :=
    match command_at (Pos.succ l) with
    | Some (If N0 done again) => if Pos.eq_dec again l then Some done else None
    | _ => None
    end.

  Definition travel (leftwards : bool) (l : label) (t : sketch) : option (label * sketch) :=
    match sweep_exit l with
    | Some done => let? t := sweep (turned leftwards t) in Some (done, turned leftwards t)
    | None => let? t := shift (turned leftwards t) in Some (Pos.succ l, turned leftwards t)
    end.

  Definition move (state : label * sketch) : option (label * sketch) :=
    let '(l, (lefts, marked, rights)) := state in
    match command_at l with
    | Some Left => travel true l (lefts, marked, rights)
    | Some Right => travel false l (lefts, marked, rights)
    | Some (Print N0) => Some (Pos.succ l, (lefts, false, rights))
    | Some (Print 1%N) => Some (Pos.succ l, (lefts, true, rights))
    | Some (Goto m) => Some (m, (lefts, marked, rights))
    | Some (If a yes no) =>
        Some (if N.eqb (symbol_of marked) a then yes else no, (lefts, marked, rights))
    | _ => None
    end.

  Variable unknowns : variable -> nat.

  Inductive depicts : sketch -> tape -> Prop :=
  | depicts_sides l marked r l' r' : describes unknowns l l' -> describes unknowns r r' ->
      depicts (l, marked, r) (Tape l' (symbol_of marked) r').

  Lemma depicts_turned d l marked r l' r' : describes unknowns l l' -> describes unknowns r r' ->
    depicts (turned d (l, marked, r)) (facing d l' (symbol_of marked) r').
  Proof. now destruct d. Qed.

  Definition moves_at (l : label) (d : bool) := command_at l = Some (if d then Left else Right).

  Lemma step_shift l d behind a ahead : moves_at l d ->
    step p (l, facing d behind a ahead) =
    Next (Pos.succ l, facing d (a :: behind) (hd blank ahead) (tl ahead)).
  Proof. unfold step. rewrite <- command_at_ok. intros ->. now destruct d. Qed.

  Lemma run_sweep l d done ahead : moves_at l d -> sweep_exit l = Some done -> unary ahead ->
    forall behind a, advances (step p) (l, facing d behind a ahead)
      (done, facing d (repeat one (leading_ones ahead) ++ a :: behind) blank (after_block ahead)).
  Proof.
    intros M E. unfold sweep_exit in E. cases E. inject.
    assert (Htest : forall b a r, step p (Pos.succ l, facing d b a r) =
                                  Next (if N.eqb a blank then done else l, facing d b a r)).
    { intros. unfold step. rewrite <- command_at_ok, Heqo. now destruct d. }
    induction 1 as [|x ahead [->| ->] _ IH]; intros behind a.
    all: eexists; split; [now apply step_shift|]; eapply reaches_step; [apply Htest|]; cbn.
    1-2: constructor.
    rewrite app_comm_cons, repeat_cons, <- app_assoc. apply advances_reaches, IH.
  Qed.

  Lemma travel_ok l d s t m s' : moves_at l d -> depicts s t -> travel d l s = Some (m, s') ->
    exists t', advances (step p) (l, t) (m, t') /\ depicts s' t'.
  Proof.
    intros M D. unfold travel.
    assert (exists b marked a b' a', turned d s = (b, marked, a) /\
      t = facing d b' (symbol_of marked) a' /\ describes unknowns b b' /\ describes unknowns a a')
      as (b & marked & a & b' & a' & -> & -> & B%(push_ok _ marked) & A).
    { destruct D, d; cbn; eauto 10. }
    unfold sweep, shift. intros H. cases H; inject; eexists; split.
    - apply run_sweep; [easy..|apply A].
    - apply (depicts_turned d _ false); [|now apply describes_rest]. apply describes_ones; [easy|].
      rewrite (describes_top _ _ _ A). now apply join_ok.
    - now apply advances_step, step_shift.
    - edestruct pop_ok as [-> ?]; [exact A|eassumption|]. now apply depicts_turned.
  Qed.

  Lemma move_ok l s t m s' : depicts s t -> move (l, s) = Some (m, s') ->
    exists t', advances (step p) (l, t) (m, t') /\ depicts s' t'.
  Proof.
    intros D H. destruct s as [[lefts marked] rights]. unfold move in H.
    destruct (command_at l) as [[| |[|[]]| | |]|] eqn:E; try discriminate.
    1: now apply (travel_ok l true _ _ _ _ E D).
    1: now apply (travel_ok l false _ _ _ _ E D).
    all: inject; inversion_clear D; eexists; split;
      [apply advances_step; unfold step; now rewrite <- command_at_ok, E|].
    all: now apply (depicts_sides _ false) || apply (depicts_sides _ true) || constructor.
  Qed.
End Sweeps.
