(** samples/self-interpreter.lisp0 interprets LISP0 (report 7). *)
From Coq Require Import List NArith.
From Ctchain Require Import Data DataFacts ListMachine Lisp0 Calls ProgramText InterpreterSteps.
Import ListNotations.

Notation gives := (returns interpreter).

Lemma tail_call_is_call call f x v : tail_call call f x v <-> call f x v.
Proof. split; [now intros (? & ? & ->) | now exists v]. Qed.

(** ** The functions that only search the program *)

Lemma body_is_last others : forall first v,
  gives BODY (list_of (first :: others)) v <-> v = last (first :: others) NIL.
Proof.
  induction others as [ | second others IH]; intros; rewrite returns_takes, body_step.
  - reflexivity.
  - now rewrite tail_call_is_call, IH.
Qed.

Lemma body_correct variable f body v :
  gives BODY (definition_text variable (f, body)) v <-> v = expression_text (variable f) body.
Proof. apply body_is_last. Qed.

Lemma find_correct variable p f v :
  gives FIND (Pair (Atom f) (program_text variable p)) v <->
  option_map (expression_text (variable f)) (body_of p f) = Some v.
Proof.
  induction p as [ | [g body] others IH]; rewrite returns_takes, find_step; cbn [body_of];
    [easy | ].
  destruct (N.eqb_spec f g) as [<- | ]; rewrite tail_call_is_call; [ | exact IH].
  rewrite body_correct. cbn. split; congruence.
Qed.

Section Program.
  Variables (variable : name -> name) (p : program).
  Hypothesis p_well_formed : well_formed p.

  Notation task_of a e := (task (program_text variable p) (expression_text a e)).

  Lemma body_calls_no_keyword f body : body_of p f = Some body -> calls_no_keyword body.
  Proof.
    induction p_well_formed as [ | [g e] others]; cbn; [easy | ].
    destruct (N.eqb f g); [congruence | auto].
  Qed.

  (** ** Each value of the program is the interpreter's *)

  Lemma branch_chooses a e1 e2 e3 e4 x v1 v2 :
    gives EVALUATE (task_of a e1 x) v1 -> gives EVALUATE (task_of a e2 x) v2 ->
    gives BRANCH (task_of a (IFEQ e1 e2 e3 e4) x) (expression_text a (if same v1 v2 then e3 else
        e4)).
  Proof.
    intros. rewrite returns_takes, branch_step.
    exists v1; split; [assumption | ]. exists v2. now destruct (same v1 v2).
  Qed.

  Lemma evaluate_complete x e v :
    evaluates p x e v -> forall a, calls_no_keyword e -> gives EVALUATE (task_of a e x) v.
  Proof.
    induction 1 as [ | | | | | | ? ? ? ? ? v1 | ? ? ? ? ? v1 v2 | ? f ? body ? ? found];
      intros a plain; rewrite returns_takes, evaluate_step by assumption; cbv zeta;
      try reflexivity; pose proof plain as parts; cbn in parts.
    (* Strict forms: EVALUATE finds the first operand's value, and APPLY goes on from there. *)
    1-4, 7: eexists; split; [now auto with core; intuition | ];
      rewrite tail_call_is_call, returns_takes, apply_step by easy; try reflexivity.
    - exists v2. intuition.
    - exists (expression_text (variable f) body). rewrite find_correct, found, tail_call_is_call.
      eauto using body_calls_no_keyword.
    - eexists; split; [apply branch_chooses; intuition | ].
      rewrite tail_call_is_call. destruct (same_spec v1 v1); intuition.
    - eexists; split; [apply branch_chooses; intuition | ].
      rewrite tail_call_is_call. destruct (same_spec v1 v2); intuition.
  Qed.

  (** ** Each value of the interpreter is the program's *)

  Definition evaluate_promise (y v : datum) : Prop :=
    forall a e x, y = task_of a e x -> calls_no_keyword e -> evaluates p x e v.

  (** BRANCH gives an expression that may stand in for the conditional. *)
  Definition branch_promise (y v : datum) : Prop :=
    forall a e1 e2 e3 e4 x (e := IFEQ e1 e2 e3 e4), y = task_of a e x -> calls_no_keyword e ->
    exists chosen, v = expression_text a chosen /\ calls_no_keyword chosen /\
                   forall w, evaluates p x chosen w -> evaluates p x e w.

  Definition first_operand (e : expression) : expression :=
    match e with HEAD e1 | TAIL e1 | ATOM e1 | CONS e1 _ | CALL _ e1 => e1 | _ => e end.

  Definition apply_promise (y v : datum) : Prop :=
    forall a e x v1, y = Pair v1 (task_of a e x) -> calls_no_keyword e -> is_strict e ->
    evaluates p x (first_operand e) v1 -> evaluates p x e v.

  Record promised (f : name) (y v : datum) : Prop := {
    promised_gives : gives f y v;
    promised_evaluate : f = EVALUATE -> evaluate_promise y v;
    promised_branch : f = BRANCH -> branch_promise y v;
    promised_apply : f = APPLY -> apply_promise y v }.

  Lemma evaluate_trusted a e x v :
    promised EVALUATE (task_of a e x) v -> calls_no_keyword e -> evaluates p x e v.
  Proof. intros H. now apply (promised_evaluate _ _ _ H eq_refl a). Qed.

  Lemma evaluate_keeps_promise y v : takes promised EVALUATE y v -> evaluate_promise y v.
  Proof.
    intros H a e x -> plain. rewrite evaluate_step in H by assumption.
    destruct e; cbv zeta in H.
    1, 2: subst; constructor.
    1-4, 6: destruct H as (v1 & first & ? & rest & <-);
      eapply (promised_apply _ _ _ rest); try easy;
      eapply evaluate_trusted; [exact first | apply plain].
    destruct H as (text & choice & ? & rest & <-).
    destruct (promised_branch _ _ _ choice eq_refl a _ _ _ _ x eq_refl plain) as (e & -> & ? & ?).
    eauto using evaluate_trusted.
  Qed.

  Lemma branch_keeps_promise y v : takes promised BRANCH y v -> branch_promise y v.
  Proof.
    intros H a e1 e2 e3 e4 x e -> (? & ? & ? & ?). subst e. rewrite branch_step in H.
    destruct H as (v1 & ?%evaluate_trusted & v2 & ?%evaluate_trusted & H); try assumption.
    destruct (same_spec v1 v2) as [<- | ]; [exists e3 | exists e4]; eauto using evaluates.
  Qed.

  Lemma apply_keeps_promise y v : takes promised APPLY y v -> apply_promise y v.
  Proof.
    intros H a e x v1 -> plain strict first. rewrite apply_step in H by assumption.
    destruct e; try contradiction; cbn in first, plain.
    1, 2: destruct v1; [contradiction | subst; eauto using evaluates].
    - subst. now constructor.
    - destruct H as (v2 & ?%evaluate_trusted & ->); [now constructor | easy].
    - destruct H as (text & found%promised_gives%find_correct & ? & rest & <-).
      destruct (body_of p f) as [body | ] eqn:defined; [injection found as <- | discriminate].
      eauto using evaluates, evaluate_trusted, body_calls_no_keyword.
  Qed.

  Lemma promises_inductive : is_inductive interpreter promised.
  Proof.
    intros f body y v defined H.
    assert (step : takes promised f y v) by (unfold takes; now rewrite defined).
    split; try intros ->.
    - apply (returns_by_body _ _ _ _ _ defined), (yields_weaken _ _ _ _ promised_gives _ _ H). easy.
    - now apply evaluate_keeps_promise.
    - now apply branch_keeps_promise.
    - now apply apply_keeps_promise.
  Qed.

  Lemma evaluate_correct a e x v :
    calls_no_keyword e -> gives EVALUATE (task_of a e x) v <-> evaluates p x e v.
  Proof.
    split; [ | auto using evaluate_complete].
    intros ?%(call_induction _ _ _ _ _ promises_inductive). eauto using evaluate_trusted.
  Qed.
End Program.

(** On the list of a program's text and an input, the interpreter has just the program's answer. *)
Theorem interpreter_correct variable p x v :
  well_formed p -> computes interpreter (list_of [program_text variable p; x]) v <-> computes p x v.
Proof.
  intros p_well_formed. rewrite computes_run, returns_takes, run_step.
  destruct p as [ | [f body] others]; [reflexivity | ].
  pose proof (Forall_inv p_well_formed) as plain.
  unfold computes. rewrite <- (evaluate_correct variable _ p_well_formed (variable f)) by
      assumption.
  setoid_rewrite body_correct. setoid_rewrite tail_call_is_call.
  split; [now intros (? & -> & ?) | eauto].
Qed.
