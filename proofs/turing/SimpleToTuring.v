(** The checker from the simple machine to the Turing machine (report 11).

    Between commands the tape holds one block for each variable, in the order of [layout], and the
    head is on a blank. Each command's stretch is run twice: with its variable 0, and positive. *)
From Coq Require Import Arith List NArith Lia.
From Ctchain Require Import Tactics Machine Runs Agreement Simulation Tables Verdict Search Nowhere.
From Ctchain Require Import Turing Blocks Sweeps SimpleMachine.
Import ListNotations.

Record hints := {
  layout : list variable;
  (** For each command: where its stretch starts, and how many blocks are left of the head. *)
  entries : list (label * N)
}.

Definition unknown (x : variable) : block := (0, Some x).

(** The command's variable, and what it does if that holds the block [b]. *)
Definition subject (c : command) : variable :=
  match c with Increment x | Decrement x | IfZero x _ _ | Return x => x | Goto _ => 1%positive end.

Definition effect (l : label) (c : command) (b : block) : option (label * block) :=
  match c with
  | Increment _ => Some (Pos.succ l, (S (fst b), snd b))
  | Decrement _ => Some (Pos.succ l, (pred (fst b), snd b))
  | Goto m => Some (m, b)
  | IfZero _ yes no => Some (if fst b =? 0 then yes else no, b)
  | Return _ => None
  end.

Section Checker.
  Variables (inputs : nat) (source : program) (target : Turing.program) (h : hints).

  Let command_at := lookup target.
  Let entry_at := lookup (entries h).
  Let source_nowhere := simple_nowhere source.
  Let target_nowhere := turing_nowhere target.
  Let fuel := length target.

  Let standard (head : N) (blocks : variable -> block) : sketch :=
    (map blocks (rev (firstn (N.to_nat head) (layout h))), false,
     map blocks (skipn (N.to_nat head) (layout h))).

  Let is_at (entry : label) (wanted : sketch) (state : label * sketch) : bool :=
    let '(l, (lefts, marked, rights)) := state in
    Pos.eq_dec l entry &&& negb marked &&&
    alike lefts (fst (fst wanted)) &&& alike rights (snd wanted).

  Let arrived (m : label) (blocks : variable -> block) : label * sketch -> bool :=
    if source_nowhere m then fun state => target_nowhere (fst state) else
    match entry_at m with
    | Some (entry, head) => is_at entry (standard head blocks)
    | None => fun _ => false
    end.

  Let halts_on (b : block) (state : label * sketch) : bool :=
    match command_at (fst state) with
    | Some Halt => block_eq_dec (top (snd (snd state))) b &&& true
    | _ => false
    end.

  Let catches (m : label) (blocks : variable -> block) : label * sketch -> bool :=
    finds (move command_at) (arrived m blocks) fuel.

  Let check_case (l : label) (c : command) (entry : label) (head : N) (b : block) : bool :=
    let state := (entry, standard head (update unknown (subject c) b)) in
    match effect l c b, move command_at state with
    | None, _ => halts_on b state
    | Some (m, b'), Some state' => catches m (update unknown (subject c) b') state'
    | _, None => false
    end.

  Let check_command (l : label) (c : command) : bool :=
    match entry_at l with
    | Some (entry, head) =>
        check_case l c entry head empty &&& check_case l c entry head (1, Some (subject c))
    | None => false
    end.

  Let at_start (x : variable) : block := if Pos.to_nat x <=? inputs then unknown x else empty.

  Definition check : verdict :=
    check_all (catches 1%positive at_start
                 (1%positive, ([], false, map unknown (first_variables inputs))))
      check_command source.

  Let related (s : label * store nat) (t : label * tape) : Prop :=
    source_nowhere (fst s) = false /\
    exists head, entry_at (fst s) = Some (fst t, head) /\
                 depicts (snd s) (standard head unknown) (snd t).
  Let answers (a : nat) (t : tape) : Prop := leading_ones (right_side t) = a.
  Notation catches_up := (catches_up (step source) (Turing.step target) related).
  Notation follows := (follows (step source) (Turing.step target) related answers).

  Let move_ok := move_ok target command_at (lookup_fetch target).

  Lemma arrived_ok u s m blocks l k t : (forall x, size u (blocks x) = s x) ->
    arrived m blocks (l, k) = true -> depicts u k t -> catches_up (m, s) (l, t).
  Proof.
    intros E H D. unfold arrived in H. destruct (source_nowhere m) eqn:N.
    { right. split; [now apply simple_nowhere_ok|now apply turing_nowhere_ok]. }
    destruct (entry_at m) as [[entry head]|] eqn:Em; [|easy].
    destruct D. unfold is_at in H. cases H. destruct marked; [easy|]. subst.
    apply catches_up_now. split; [easy|]. exists head. split; [easy|].
    apply (depicts_sides _ _ false); eapply (describes_otherwise u s blocks);
      try eassumption; now apply alike_ok.
  Qed.

  Lemma catches_ok u s m blocks : (forall x, size u (blocks x) = s x) ->
    forall state, catches m blocks state = true ->
    forall t, depicts u (snd state) t -> catches_up (m, s) (fst state, t).
  Proof.
    intros E. apply (finds_ok (fun p =>
        forall t, depicts u (snd p) t -> catches_up (m, s) (fst p, t))).
    - intros [l k]. eauto using arrived_ok.
    - intros [l k] [l' k'] M IH t D. destruct (move_ok _ _ _ _ _ _ D M) as (t' & A & D').
      exact (reaches_mirrors _ _ _ answers (Next _) _ _ (advances_reaches _ _ _ A) (IH _ D')).
  Qed.

  (** [b] is the subject's block, and [u] is [s] but for the unknown in [b]. *)
  Lemma check_case_ok l c entry head b u s t :
    fetch source l = Some c -> check_case l c entry head b = true ->
    (forall x, size u (update unknown (subject c) b x) = s x) -> (fst b = 0 -> b = empty) ->
    depicts s (standard head unknown) t -> follows (step source (l, s)) (entry, t).
  Proof.
    intros F H E Hb D0. set (blocks := update unknown (subject c) b) in *.
    assert (D : depicts u (standard head blocks) t).
    { inversion_clear D0. apply (depicts_sides _ _ false);
        eapply (describes_otherwise s u unknown); eauto; intros x; now rewrite E. }
    assert (Eb : size u b = s (subject c)) by (rewrite <- E; unfold blocks, update; now rewrite
        Pos.eqb_refl).
    unfold check_case in H. fold blocks in H. destruct (effect l c b) as [[m b']|] eqn:Eff.
    - destruct (move _ _) as [[l' k']|] eqn:M; [|easy].
      destruct (move_ok _ _ _ _ _ _ D M) as (t' & A & D').
      assert (exists s', step source (l, s) = Next (m, s') /\
                         forall x, s' x = update s (subject c) (size u b') x) as (s' & -> & E').
      { unfold step. rewrite F. destruct b as [[|n] y]; [injection (Hb eq_refl) as ->|];
          destruct c; cbn in Eff, Eb |- *; inject; rewrite <- ?Eb; eexists; (split; [easy|]);
          intros z; unfold update; case Pos.eqb_spec; now intros; subst. }
      exists (l', t'). split; [easy|]. refine (catches_ok u _ _ _ _ _ H _ D').
      intros x. rewrite E'. specialize (E x). unfold blocks, update in *.
      now destruct (Pos.eqb x _).
    - destruct c; try easy. unfold halts_on, command_at in H. rewrite lookup_fetch in H. cases H.
      unfold step. rewrite F. exists t. split.
      + apply halts_now. cbn in *. now rewrite Heqo.
      + inversion_clear D. unfold answers. cbn in *. rewrite <- Eb, <- e. now apply describes_top.
  Qed.

  Lemma check_command_ok l c s t : fetch source l = Some c -> check_command l c = true ->
    related (l, s) t -> follows (step source (l, s)) t.
  Proof.
    destruct t as [entry t]. intros F H (_ & head & E & D). unfold check_command in H.
    cbn [fst] in E.
    rewrite E in H. cases H. set (u := update s (subject c) (pred (s (subject c)))).
    destruct (s (subject c)) eqn:Es; [clear H|]; eapply (check_case_ok _ _ _ _ _ u); eauto;
      try easy.
    all: intros x; unfold u, update, size; destruct (Pos.eqb_spec x (subject c)) as [->|N]; cbn.
    all: rewrite ?Pos.eqb_refl, ?(proj2 (Pos.eqb_neq _ _) N); easy.
  Qed.

  Lemma depicts_start xs :
    depicts (initial xs 0) ([], false, map unknown (first_variables (length xs))) (tape_of xs).
  Proof.
    apply (depicts_sides _ _ false); [apply describes_nothing|].
    set (side := map unknown _). replace xs with (map (size (initial xs 0)) side) at 2.
    { apply describes_inputs. }
    unfold side, first_variables. rewrite !map_map. clear.
    rewrite (map_ext _ (fun i => nth i xs 0)) by (intros i; cbn; unfold initial; f_equal; lia).
    induction xs; cbn; [easy|]. rewrite <- seq_shift, map_map. now f_equal.
  Qed.

  Theorem sound : check = Accepted -> forall xs, length xs = inputs ->
    agree (computes source xs) (Turing.computes target xs) (fun v => v).
  Proof.
    intros [Hstart Hall]%check_all_ok xs Hlength.
    assert (steps : forall s t, related s t -> follows (step source s) t).
    { intros [l s] t R. destruct (fetch source l) eqn:F; [eauto using check_command_ok|].
      destruct R as [N _]. discriminate (eq_trans (eq_sym N) (missing_nowhere _ _ _ F)). }
    assert (C : catches_up (1%positive, initial xs 0) (1%positive, tape_of xs)).
    { refine (catches_ok (initial xs 0) _ _ _ _ _ Hstart _ _); [|rewrite <- Hlength; apply
        depicts_start].
      intros x. unfold at_start. destruct (Nat.leb_spec (Pos.to_nat x) inputs); [easy|].
      symmetry. apply nth_overflow. lia. }
    apply agree_plainly. intros w. split.
    - intros (t & H & <-). now destruct (simulation _ _ _ _ steps _ _ C t H) as (a & ? & ->).
    - intros H. exact (target_halts _ _ _ _ steps _ _ H _ C).
  Qed.
End Checker.
