(** Every Turing machine is a LISP0 program (report 12): the report's translation, as a function
    of Coq, and its proof. It has one function for each command, and no sweeps. *)
From Coq Require Import String List NArith Lia Relations.
From Ctchain Require Import Data Machine Runs Turing ListMachine Lisp0 Agreement Calls ProgramText.
From Ctchain Require Import TapeData Endings Schemes SchemeFacts Pipelines InStep.
Import ListNotations.

(** The commands' functions have names past those of the keywords and of the fixed functions. *)
Definition long_name : name := (36 ^ 20)%N.
Definition run (l : label) : name := (long_name + Npos l)%N.

Section Translation.
  Variables (start finish : scheme) (spell : symbol -> name).

  Definition command_body (l : label) (c : Turing.command) : expression :=
    match c with
    | Left => CALL (run (Pos.succ l)) go_left
    | Right => CALL (run (Pos.succ l)) go_right
    | Print a => CALL (run (Pos.succ l)) (print (spell a))
    | Turing.Goto to => CALL (run to) ARG
    | Turing.If a yes no => IFEQ scan (QUOTE (Atom (spell a))) (CALL (run yes) ARG) (CALL (run no)
        ARG)
    | Halt => text finish
    end.

  Fixpoint functions_from (l : label) (commands : Turing.program) : program :=
    match commands with
    | [] => []
    | c :: rest => (run l, command_body l c) :: functions_from (Pos.succ l) rest
    end.

  Definition fixed_functions : program :=
    (named "EXECUTE", CALL (run 1%positive) (text start)) :: needs start ++ needs finish.

  Definition translate (m : Turing.program) : program :=
    fixed_functions ++ functions_from 1%positive m.

  Lemma functions_from_body commands : forall first l, (first <= l)%positive ->
    body_of (functions_from first commands) (run l) =
    option_map (command_body l) (nth_error commands (Pos.to_nat l - Pos.to_nat first)).
  Proof.
    induction commands as [ | c rest IH]; intros first l later; cbn [functions_from body_of].
    - now destruct (_ - _).
    - destruct (N.eqb_spec (run l) (run first)) as [E | E]; unfold run in E.
      + replace l with first by lia. now rewrite PeanoNat.Nat.sub_diag.
      + rewrite IH by lia. now replace (Pos.to_nat l - Pos.to_nat first)
          with (S (Pos.to_nat l - Pos.to_nat (Pos.succ first))) by lia.
  Qed.

  Hypothesis short_names : Forall (fun '(f, _) => (f < long_name)%N) fixed_functions.

  Lemma run_body m l : body_of (translate m) (run l) = option_map (command_body l) (fetch m l).
  Proof.
    unfold translate. induction short_names as [ | [f body] others short ? IH].
    - apply functions_from_body. lia.
    - cbn [app body_of]. destruct (N.eqb_spec (run l) f); [unfold run in *; lia | auto].
  Qed.

  Variables (m : Turing.program) (answer : tape -> datum).
  Hypothesis spelling : is_spelling spell.
  Hypothesis finish_correct :
    forall t, evaluates (translate m) (tape_datum spell t) (text finish) (answer t).

  Definition point_of '(l, t) : pipeline * datum := ([run l], tape_datum spell t).

  Lemma step_of_command l t c :
    fetch m l = Some c -> c = Halt \/ exists l' t', Turing.step m (l, t) = Next (l', t').
  Proof. cbn [Turing.step]. intros ->. destruct c; eauto. Qed.

  Lemma command_leads l t c l' t' :
    fetch m l = Some c -> Turing.step m (l, t) = Next (l', t') ->
    leads (translate m) (tape_datum spell t) (command_body l c) [] [run l'] (tape_datum spell t').
  Proof.
    cbn [Turing.step]. intros ->. destruct c as [ | | a | to | a yes no | ]; intros [= <- <-].
    1-4: apply leads_call, leads_value;
      auto using go_left_correct, go_right_correct, print_correct, evaluates_arg.
    eapply leads_if; [apply scan_correct | constructor | ]. cbn [same].
    rewrite spell_eqb by assumption.
    destruct (N.eqb _ a); apply leads_call, leads_value, evaluates_arg.
  Qed.

  Lemma translation_keeps_step K x s : (K, x) = point_of s ->
    keeps_step (Turing.step m) (translate m) answer (fun now s => now = point_of s) K x s.
  Proof.
    destruct s as [l t]. intros [= -> ->]. pose proof (run_body m l) as defined.
    destruct (fetch m l) as [c | ] eqn:command.
    - destruct (step_of_command l t c command) as [-> | (l' & t' & stepped)].
      + apply both_stop with t; [cbn; now rewrite command | ].
        apply (delivers_one _ _ _ _ _ defined), finish_correct.
      + apply both_go_on with (l', t') (point_of (l', t')); [assumption | | reflexivity].
        apply t_step, (follows_body _ _ _ _ _ _ _ defined), command_leads; assumption.
    - apply both_fail; [apply undefined_diverges; cbn; now rewrite command | ].
      intros w (? & (? & found & _) & _). rewrite defined in found. discriminate found.
  Qed.

  Lemma translate_correct input t :
    evaluates (translate m) input (text start) (tape_datum spell t) ->
    agree (transforms m t) (Lisp0.computes (translate m) input) answer.
  Proof.
    intros started w. change (Lisp0.computes _ _ _)
      with (evaluates (translate m) input (CALL (run 1%positive) (text start)) w).
    rewrite (call_delivers _ _ _ _ _ _ started).
    now apply (same_answers _ _ _ _ translation_keeps_step).
  Qed.
End Translation.

Definition over_tapes := translate read_tape write_tape.
Definition over_numbers := translate read_any_numbers write_number.

Theorem over_tapes_correct spell m t : is_spelling spell ->
  agree (transforms m t) (Lisp0.computes (over_tapes spell m) (tape_input spell t)) (tape_answer
      spell).
Proof.
  intros spelling. apply translate_correct; [repeat constructor | assumption | intros t' | ];
    [apply write_tape_correct | apply read_tape_correct]; assumption || (repeat constructor).
Qed.

Theorem over_numbers_correct spell m inputs : is_spelling spell -> named "1" = spell one ->
  agree (Turing.computes m inputs) (Lisp0.computes (over_numbers spell m) (numbers_input inputs))
      ones.
Proof.
  intros spelling mark. apply agree_on_numbers.
  apply translate_correct; [repeat constructor | assumption | intros t' | ];
    [apply write_number_correct | apply read_any_numbers_correct];
      assumption || (repeat constructor).
Qed.

(** ** The translations can be written down *)

Lemma run_is_no_keyword l : ~ In (run l) keywords.
Proof.
  assert (short : Forall (fun f => (f < long_name)%N) keywords) by repeat constructor.
  intros listed%(proj1 (Forall_forall _ _) short). unfold run in listed. lia.
Qed.

Lemma translate_well_formed start finish spell m :
  calls_no_keyword (text start) -> calls_no_keyword (text finish) ->
  well_formed (needs start ++ needs finish) -> well_formed (translate start finish spell m).
Proof.
  intros ? ? ?. apply Forall_app; split; [constructor; [split | ]; auto using run_is_no_keyword | ].
  generalize 1%positive. induction m as [ | c m IH]; constructor; [ | apply IH].
  destruct c; [ .. | assumption]; repeat split; apply run_is_no_keyword.
Qed.

Lemma over_tapes_well_formed spell m : well_formed (over_tapes spell m).
Proof. apply translate_well_formed; repeat constructor; cbv; intuition discriminate. Qed.

Lemma over_numbers_well_formed spell m : well_formed (over_numbers spell m).
Proof. apply translate_well_formed; repeat constructor; cbv; intuition discriminate. Qed.
