(** Pairs the labels of a Turing machine with pipelines of its LISP0 program. A label is paired with
    [K] if, whatever the tape, to run the machine from there is to send the tape through [K].
    Inside a run of sweeps a pipeline has several functions, so sweeps need no lemma of their own.
    *)
From Coq Require Import List NArith Relations.
From Ctchain Require Import Tactics Data Machine Runs Turing ListMachine Lisp0 Calls.
From Ctchain Require Import TapeData Schemes SchemeFacts Pipelines InStep Functions.
Import ListNotations.

Section Pairing.
  Variables (command_at : label -> option Turing.command) (body : name -> option expression).
  Variables (atoms : list name) (finish : label -> scheme).

  Definition atom_of (a : symbol) : option name := nth_error atoms (N.to_nat a).

  Definition jump (K : pipeline) : option pipeline :=
    match K with f :: K => let? e := body f in calls_before e K | [] => None end.

  (** Jumps until the first function has the body [action], and gives the rest. *)
  Fixpoint perform (jumps : nat) (action : expression) (K : pipeline) : option pipeline :=
    match jumps, K with
    | S jumps, f :: rest =>
        if has_body body f action then Some rest else let? K := jump K in perform jumps action K
    | _, _ => None
    end.

  Definition test (x : name) (K : pipeline) : option (pipeline * pipeline) :=
    let? f := hd_error K in
    match body f with
    | Some (IFEQ e1 e2 yes no) =>
        if expression_eq_dec e1 scan &&& expression_eq_dec e2 (QUOTE (Atom x)) &&& true then
          let? K1 := calls_before yes (tl K) in let? K2 := calls_before no (tl K) in Some (K1, K2)
        else None
    | _ => None
    end.

  Definition is_last (e : expression) (K : pipeline) : bool :=
    match K with [f] => has_body body f e | _ => false end.

  (** For a command that changes the tape. The last command has nowhere to go on to. *)
  Definition act (l : label) (action : expression) (K : pipeline) :=
    match command_at (Pos.succ l) with
    | Some _ => let? K := perform 8 action K in Some [(Pos.succ l, K)]
    | None => if is_last (HEAD nothing) K then Some [] else None
    end.

  (** If [K] begins by doing the command, the pairs on which that of [l] and [K] depends. *)
  Definition successors (l : label) (K : pipeline) : option (list (label * pipeline)) :=
    let? c := command_at l in
    match c with
    | Left => act l go_left K
    | Right => act l go_right K
    | Print a => let? x := atom_of a in act l (print x) K
    | Turing.Goto to => let? K := jump K in Some [(to, K)]
    | Turing.If a yes no =>
        let? x := atom_of a in let? (K1, K2) := test x K in Some [(yes, K1); (no, K2)]
    | Halt =>
        if is_last (text (finish l)) K &&&
        has_functions body (needs (finish l)) then Some [] else None
    end.

  Variables (m : Turing.program) (p : program) (spell : symbol -> name).
  Variable answer : label * tape -> datum.
  Hypothesis command_correct : forall l, command_at l = fetch m l.
  Hypothesis body_correct : forall f, body f = body_of p f.
  Hypothesis spelling : is_spelling spell.
  Hypothesis own_atoms : begins_with atoms spell.
  Hypothesis finish_correct : forall l, writes p spell (finish l) (fun t => answer (l, t)).

  Lemma jump_correct K K' x : jump K = Some K' -> comes_after p (K', x) (K, x).
  Proof.
    unfold jump. intros H. cases H. rewrite body_correct in *.
    eapply t_step, follows_body, calls_before_leads; eassumption.
  Qed.

  Lemma perform_correct action x y K' jumps : evaluates p x action y ->
    forall K, perform jumps action K = Some K' -> comes_after p (K', y) (K, x).
  Proof.
    intros effect. induction jumps as [ | jumps IH]; intros [ | f K] H; try easy.
    cbn [perform] in H. cases H; inject.
    - eapply t_step, follows_body, leads_value; eauto using has_body_correct.
    - eapply t_trans; [apply IH | apply jump_correct]; eassumption.
  Qed.

  Lemma test_correct a K K1 K2 t : test (spell a) K = Some (K1, K2) ->
    comes_after p (if N.eqb (scanned t) a then K1 else K2, tape_datum spell t) (K, tape_datum spell
        t).
  Proof.
    destruct K as [ | f K]; [easy | ]. unfold test; cbn [hd_error tl]. rewrite body_correct.
    intros H. cases H; inject.
    eapply t_step, follows_body, leads_if; eauto using scan_correct, evaluates_quote.
    cbn [same]. rewrite spell_eqb by assumption. destruct (N.eqb _ a); now apply calls_before_leads.
  Qed.

  Lemma is_last_correct e K x w : is_last e K = true -> delivers p K x w <-> evaluates p x e w.
  Proof.
    destruct K as [ | f [ | ]]; try easy. intros defined%(has_body_correct p _ body_correct).
    now apply delivers_one.
  Qed.

  Variable paired : label -> pipeline -> Prop.

  Definition stands_for (now : pipeline * datum) (state : label * tape) : Prop :=
    paired (fst state) (fst now) /\ snd now = tape_datum spell (snd state).

  Notation keeps_step := (keeps_step (step_to_label m) p answer stands_for).
  Notation all_paired := (Forall (fun '(l, K) => paired l K)).

  Lemma go_on l t K l' t' K' :
    step_to_label m (l, t) = Next (l', t') -> paired l' K' ->
    comes_after p (K', tape_datum spell t') (K, tape_datum spell t) ->
    keeps_step K (tape_datum spell t) (l, t).
  Proof. intros. eapply both_go_on; eauto. now split. Qed.

  Lemma act_correct l t t' action K pairs :
    act l action K = Some pairs -> all_paired pairs ->
    step_to_label m (l, t) = Next (Pos.succ l, t') ->
    evaluates p (tape_datum spell t) action (tape_datum spell t') ->
    keeps_step K (tape_datum spell t) (l, t).
  Proof.
    unfold act. rewrite command_correct. intros H all stepped effect.
    destruct (fetch m (Pos.succ l)) eqn:following; cases H; inject.
    - apply Forall_inv in all. eauto using go_on, perform_correct.
    - apply both_fail.
      + apply (step_diverges _ _ _ stepped), undefined_diverges. unfold step_to_label; cbn.
        now rewrite following.
      + intros w. rewrite is_last_correct by eassumption.
        inversion 1 as [ | | ? ? ? E | | | | | | ].
        inversion E.
  Qed.

  Ltac compute_step command := unfold step_to_label; cbn; now rewrite command.

  Theorem successors_correct l K pairs t :
    successors l K = Some pairs -> all_paired pairs -> keeps_step K (tape_datum spell t) (l, t).
  Proof.
    unfold successors. rewrite command_correct. intros H all.
    destruct (fetch m l) as [[ | | a | to | a yes no | ] | ] eqn:command; try easy.
    3, 5: destruct (atom_of a) eqn:atom; [apply own_atoms in atom as <- | easy].
    1-3: eapply act_correct; [eassumption.. | compute_step command | ].
    - now apply go_left_correct.
    - now apply go_right_correct.
    - now apply print_correct.
    - cases H; inject. eapply go_on; [compute_step command | | eauto using test_correct].
      rewrite !Forall_cons_iff in all. now destruct (N.eqb _ a).
    - cases H; inject. apply Forall_inv in all.
      eapply go_on; [compute_step command | | ]; eauto using jump_correct.
    - destruct (is_last _ K) eqn:last; [cases H | easy].
      eapply both_stop; [compute_step command | ].
      rewrite is_last_correct by eassumption. apply finish_correct.
      eauto using has_functions_correct.
  Qed.
End Pairing.
