(** The checker for a flow chart that is compiled, command by command, to a machine over numbers.

    A command's stretch is run on what the registers hold, until it has built the command's own
    expression and stands at the next stretch. A [reader] says how to take the target's steps. *)
From Coq Require Import Arith List PArith Lia.
From Ctchain Require Import Tactics Machine Chart Runs Agreement Simulation.
From Ctchain Require Import Tables Verdict Search Nowhere Terms Knowledge.
Import ListNotations.

(** For each command: where its stretch starts, and the variables that may still be read. *)
Definition hints := list (label * list variable).

Record reader (L : language) := {
  (** One or more commands that go on at one place, and the operation that they do. *)
  move : label -> knowledge L -> option (expression L * label * knowledge L);
  (** Commands that test an expression, and where they go if it is true and if it is not. *)
  test : label -> knowledge L -> option (expression L * label * label * knowledge L);
  answer : label -> knowledge L -> option (expression L);
  stuck : label -> bool
}.
Arguments move {L}. Arguments test {L}. Arguments answer {L}. Arguments stuck {L}.

Section Stretches.
  Context {L : language} (A : algebra L) (code : value L -> nat) (resting : option (constant L)).
  Variables (target : label * store nat -> outcome (label * store nat) nat) (R : reader L).
  Notation holds := (holds code resting).

  (** From [t] the target diverges if [e] is undefined, and else gets to [onward] of its value. *)
  Definition performs s (t : label * store nat) e (onward : value L -> label) k : Prop :=
    operands_defined s e /\
    match eval s e with
    | Some v => exists r, advances target t (onward v, r) /\ holds s k r
    | None => diverges target t
    end.

  Record reads : Prop := {
    move_ok : forall s l k r e m k', holds s k r -> move R l k = Some (e, m, k') ->
      performs s (l, r) e (fun _ => m) k';
    test_ok : forall s l k r e yes no k', holds s k r -> test R l k = Some (e, yes, no, k') ->
      defined s e /\ performs s (l, r) e (fun v => if is_true L v then yes else no) k';
    answer_ok : forall s l k r e, holds s k r -> answer R l k = Some e ->
      exists v, eval s e = Some v /\ halts target (l, r) (code v);
    stuck_ok : forall l r, stuck R l = true -> diverges target (l, r);
    resting_ok : forall c, resting = Some c -> code (value_of L c) = 0
  }.

  Variables (inputs : nat) (source : list (command L)) (h : hints) (fuel : nat).
  Let entry_at := lookup h.
  Let source_nowhere := chart_nowhere source.

  (** A place in a stretch. The operations in [passed] could have failed on the way, and did not. *)
  Record position := At { place : label; known : knowledge L; passed : list (expression L) }.

  Let among (terms : list (expression L)) e : bool := in_dec (term_eq_dec A) e terms &&& true.

  (** The target may risk only what the source risks. *)
  Let onward (allowed : list (expression L)) (p : position) : option position :=
    let? (e, l, k) := move R (place p) (known p) in
    if negb (risky A e) then Some (At l k (passed p))
    else if among allowed e then Some (At l k (e :: passed p)) else None.

  Let search allowed goal := finds (onward allowed) goal fuel.

  Let arrived (m : label) (now : variable -> expression L) : position -> bool :=
    if source_nowhere m then fun p => stuck R (place p) else
    match entry_at m with
    | Some (entry, live) => fun p =>
        Pos.eq_dec (place p) entry &&& fits A resting live now (known p)
    | None => fun _ => false
    end.

  Let assigned l x e (p : position) : bool :=
    arrived (Pos.succ l) (update Var x e) p &&& forallb (among (passed p)) (risks A e).

  (** A test that jumps to itself may become a jump that does. *)
  Let branch (l m : label) (exit : label) (k : knowledge L) : bool :=
    (Pos.eq_dec m l &&& stuck R exit) ||| search [] (arrived m Var) (At exit k []).

  Let tested l e yes no (p : position) : bool :=
    match test R (place p) (known p) with
    | Some (c, if_true, if_false, k) =>
        match polarity A c e with
        | Some false => branch l yes if_true k &&& branch l no if_false k
        | Some true => branch l no if_true k &&& branch l yes if_false k
        | None => false
        end
    | None => false
    end.

  Let returned e (p : position) : bool :=
    match answer R (place p) (known p) with Some e' => among [e] e' | None => false end.

  Let move_and_search allowed goal p : bool :=
    match onward allowed p with Some p' => search allowed goal p' | None => false end.

  Let check_stretch (l : label) (c : command L) : position -> bool :=
    match c with
    | Assign x e => let e := simplify A e in move_and_search (risks A e) (assigned l x e)
    | Goto m => move_and_search [] (arrived m Var)
    | If e yes no => let e := simplify A e in search (risks A e) (tested l e yes no)
    | Return e => let e := simplify A e in search (risks A e) (returned e)
    end.

  Let check_command (l : label) (c : command L) : bool :=
    match entry_at l with
    | Some (entry, live) => check_stretch l c (At entry (knowing live) [])
    | None => false
    end.

  Let at_start (x : variable) : expression L :=
    if Pos.to_nat x <=? inputs then Var x else Const (unread L).

  Definition check : verdict :=
    check_all (search [] (arrived 1%positive at_start)
                 (At 1%positive (knowing (first_variables inputs)) []))
      check_command source.

  Hypothesis Hreads : reads.

  Let related (s : label * store (value L)) (t : label * store nat) : Prop :=
    source_nowhere (fst s) = false /\
    exists live, entry_at (fst s) = Some (fst t, live) /\ holds (snd s) (knowing live) (snd t).
  Let answers a b := b = code a.
  Notation catches_up := (catches_up (step source) target related).
  Notation mirrors := (mirrors (step source) target related answers).
  Notation follows := (follows (step source) target related answers).

  (** [P] is true of every state of the target that [p] describes. *)
  Let throughout s (P : label * store nat -> Prop) (p : position) : Prop :=
    forall r, holds s (known p) r -> Forall (defined s) (passed p) -> P (place p, r).

  Lemma onward_ok s allowed (P Q : label * store nat -> Prop) p p' :
    (forall t t', advances target t t' -> P t' -> Q t) ->
    (forall t, ~ Forall (defined s) allowed -> diverges target t -> Q t) ->
    onward allowed p = Some p' -> throughout s P p' -> throughout s Q p.
  Proof.
    intros Hback Hfail H HP r Hr Hpassed. unfold onward in H.
    destruct (move R _ _) as [[[e l] k]|] eqn:M; [|easy].
    destruct (move_ok Hreads _ _ _ _ _ _ _ Hr M) as [Hoperands Hrun]. destruct (eval s e) eqn:E.
    - destruct Hrun as (r' & Hrun & Hr'). apply (Hback _ _ Hrun).
      cases H; inject; apply HP; auto. constructor; [congruence|easy].
    - destruct (risky A e) eqn:Hrisky; [|now destruct (risky_ok A s e)].
      unfold among in H. cbn in H. cases H. apply Hfail; [|easy].
      rewrite Forall_forall. intros Hall. now apply (Hall e).
  Qed.

  Lemma search_ok s allowed goal (P : label * store nat -> Prop) :
    (forall t t', reaches target t t' -> P t' -> P t) ->
    (forall t, ~ Forall (defined s) allowed -> diverges target t -> P t) ->
    (forall p, goal p = true -> throughout s P p) ->
    forall p, search allowed goal p = true -> throughout s P p.
  Proof.
    intros Hback Hfail Hgoal. apply finds_ok; [easy|].
    intros p p'. apply onward_ok; eauto using advances_reaches.
  Qed.

  Lemma arrived_ok s s' m now p : (forall x, eval s (now x) = Some (s' x)) ->
    arrived m now p = true -> throughout s (catches_up (m, s')) p.
  Proof.
    intros E H r Hr _. unfold arrived in H. destruct (source_nowhere m) eqn:N.
    { right. split; [now apply chart_nowhere_ok|now apply stuck_ok]. }
    destruct (entry_at m) as [[entry live]|] eqn:Em; [|easy]. cases H. subst.
    apply catches_up_now. split; [easy|]. eauto using fits_ok.
  Qed.

  Lemma search_arrives s s' m now p : (forall x, eval s (now x) = Some (s' x)) ->
    search [] (arrived m now) p = true -> throughout s (catches_up (m, s')) p.
  Proof.
    intros E. apply search_ok; [|now intros ? []|eauto using arrived_ok].
    exact (reaches_mirrors _ _ _ answers (Next _)).
  Qed.

  Lemma branch_ok s l m exit k r : step source (l, s) = Next (m, s) -> branch l m exit k = true ->
    holds s k r -> catches_up (m, s) (exit, r).
  Proof.
    unfold branch. intros E H Hr.
    cases H; try exact (search_arrives s s m Var _ (fun _ => eq_refl) H r Hr (Forall_nil _)).
    subst. right. auto using circle_diverges, advances_step, stuck_ok.
  Qed.

  (** What a command does once its expression has a value, or has none. *)
  Let given s e (next : value L -> outcome (label * store (value L)) (value L)) :=
    match eval s e with Some v => next v | None => Undefined end.

  Lemma given_undefined s e next : ~ Forall (defined s) (risks A e) -> given s e next = Undefined.
  Proof. rewrite <- defined_risks. unfold given, defined. destruct (eval s e); intuition easy. Qed.

  Lemma assigned_ok s l x e p : assigned l x e p = true ->
    throughout s (mirrors (given s e (fun v => Next (Pos.succ l, update s x v)))) p.
  Proof.
    unfold assigned, given. intros H r Hr Hpassed. destruct (arrived _ _ p) eqn:Harrived; [|easy].
    assert (D : defined s e).
    { apply (defined_risks A). rewrite forallb_forall in H. rewrite Forall_forall in *.
      intros a Ha%H. unfold among in Ha. cases Ha. auto. }
    destruct (eval s e) eqn:E; [|easy]. refine (arrived_ok s _ _ _ _ _ Harrived r Hr Hpassed).
    intros y. unfold update. now destruct (Pos.eqb y x).
  Qed.

  Lemma tested_ok s l e yes no p :
    step source (l, s) = given s e (fun v => Next (if is_true L v then yes else no, s)) ->
    tested l e yes no p = true -> throughout s (follows (step source (l, s))) p.
  Proof.
    unfold tested, given. intros E H r Hr _.
    destruct (test R _ _) as [[[[c if_true] if_false] k]|] eqn:T; [|easy].
    destruct (polarity A c e) as [negated|] eqn:P; [|easy]. apply (polarity_ok A s) in P.
    destruct (test_ok Hreads _ _ _ _ _ _ _ _ Hr T) as (D & _ & Hrun). unfold truth_of in P.
    destruct (eval s c) as [w|] eqn:Ec, (eval s e) as [v|]; try easy. injection P as P.
    destruct Hrun as (r' & Hrun & Hr'). rewrite E. eexists. split; [exact Hrun|].
    apply (branch_ok _ _ _ _ k _ E); [|easy]. rewrite P. cases H; now destruct (is_true L w).
  Qed.

  Lemma returned_ok s e p : returned e p = true -> throughout s (follows (given s e Stop)) p.
  Proof.
    unfold returned, among, given. intros H r Hr _. cases H. destruct i as [<-|[]].
    edestruct (answer_ok Hreads) as (v & -> & ?); [eassumption..|]. now exists (code v).
  Qed.

  Lemma move_and_search_ok s allowed goal o p : (~ Forall (defined s) allowed -> o = Undefined) ->
    (forall p, goal p = true -> throughout s (mirrors o) p) ->
    move_and_search allowed goal p = true -> throughout s (follows o) p.
  Proof.
    unfold move_and_search. intros Hfail Hgoal H. destruct (onward _ p) as [p'|] eqn:M; [|easy].
    refine (onward_ok s _ (mirrors o) _ _ _ (advances_follows _ _ _ _ _) _ M _).
    - now intros t ->%Hfail.
    - refine (search_ok s _ _ _ (reaches_mirrors _ _ _ _ _) _ Hgoal _ H). now intros t ->%Hfail.
  Qed.

  Lemma check_stretch_ok s l c p : fetch source l = Some c -> check_stretch l c p = true ->
    throughout s (follows (step source (l, s))) p.
  Proof.
    intros F. remember (step source (l, s)) as o eqn:E. pose proof E as E'. unfold step in E.
    rewrite F in E. destruct c as [x e|m|e yes no|e]; rewrite <- ?(simplify_ok A s e) in E; cbn.
    - rewrite E. apply move_and_search_ok; [apply given_undefined|apply assigned_ok].
    - rewrite E. apply move_and_search_ok; [now intros []|]. intros p'. now apply arrived_ok.
    - apply search_ok; [apply reaches_follows| |].
      + intros t H. now rewrite (eq_trans E (given_undefined _ _ _ H)).
      + intros p'. rewrite E'. apply tested_ok. now rewrite <- E'.
    - apply search_ok; [apply reaches_follows| |].
      + intros t H. now rewrite (eq_trans E (given_undefined _ _ _ H)).
      + rewrite E. apply returned_ok.
  Qed.

  Lemma holds_at_start xs : holds (initial xs (value_of L (unread L)))
    (knowing (first_variables (length xs))) (initial (map code xs) 0).
  Proof.
    intros x e [[H ->]|[H E]]%get_knowing; rewrite in_first_variables in H; unfold initial.
    - cbn. rewrite <- (map_nth code). f_equal. apply nth_indep. rewrite map_length. lia.
    - pose proof (resting_ok Hreads) as Hrest. destruct resting; [|easy]. injection E as <-.
      cbn. rewrite Hrest, nth_overflow; [easy|rewrite map_length; lia|easy].
  Qed.

  Theorem sound : check = Accepted -> forall xs, length xs = inputs ->
    agree (computes source xs) (halts target (1%positive, initial (map code xs) 0)) code.
  Proof.
    intros [Hstart Hall]%check_all_ok xs Hlength. apply (simulation_agrees _ _ related).
    - intros [l s] [entry r] (N & live & E & Hr). cbn [fst] in N, E.
      destruct (fetch source l) eqn:F.
      + pose proof (Hall _ _ F) as H. unfold check_command in H. rewrite E in H.
        exact (check_stretch_ok s _ _ _ F H r Hr (Forall_nil _)).
      + now rewrite (missing_nowhere _ _ _ F : source_nowhere l = true) in N.
    - eapply search_arrives in Hstart; [apply Hstart; [|constructor]|].
      + rewrite <- Hlength. apply holds_at_start.
      + intros x. unfold at_start, initial. destruct (Nat.leb_spec (Pos.to_nat x) inputs); [easy|].
        now rewrite nth_overflow by lia.
  Qed.
End Stretches.
