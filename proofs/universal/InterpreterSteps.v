(** What each function of samples/self-interpreter.lisp0 does with each kind of argument.
    Only this file looks at the interpreter's text, and each lemma just runs one body. *)
From Coq Require Import List String NArith.
From Ctchain Require Import Data ListMachine Lisp0 Calls ProgramText.
Require Programs.
Import ListNotations.

Definition interpreter : program := Programs.lisp0_program.

Definition RUN := named "RUN".
Definition EVALUATE := named "EVALUATE".
Definition BRANCH := named "BRANCH".
Definition APPLY := named "APPLY".
Definition FIND := named "FIND".
Definition BODY := named "BODY".

(** The body of [f] takes [x] to [v], if its calls behave as [call] says. *)
Definition takes (call : calls) (f : name) (x v : datum) : Prop :=
  match body_of interpreter f with Some body => yields call x body (eq v) | None => False end.

Lemma returns_takes f x v : returns interpreter f x v <-> takes (returns interpreter) f x v.
Proof.
  unfold takes. destruct (body_of interpreter f) eqn:defined; [now apply returns_unfold | ].
  split; [intros (? & ? & _); congruence | contradiction].
Qed.

Lemma computes_run x v : computes interpreter x v <-> returns interpreter RUN x v.
Proof. apply computes_returns. Qed.

Lemma not_keyword f word : ~ In f keywords -> In word keywords -> N.eqb f word = false.
Proof. intros. apply N.eqb_neq. congruence. Qed.

Section Steps.
  Variables (call : calls) (text : datum).

  (** To evaluate the expression with the text [e], where the variable is [x]. *)
  Definition task (e x : datum) : datum := Pair e (Pair x text).

  (** A call in tail position, in the form that [yields] gives it. *)
  Definition tail_call (f : name) (x v : datum) : Prop := exists w, call f x w /\ v = w.

  Lemma evaluate_step a e x v :
    calls_no_keyword e ->
    takes call EVALUATE (task (expression_text a e) x) v =
    let this := task (expression_text a e) x in
    match e with
    | ARG => v = x
    | QUOTE d => v = d
    | IFEQ _ _ _ _ => exists chosen, call BRANCH this chosen /\ tail_call EVALUATE (task chosen x) v
    | HEAD e1 | TAIL e1 | ATOM e1 | CONS e1 _ | CALL _ e1 =>
        exists v1, call EVALUATE (task (expression_text a e1) x) v1 /\ tail_call APPLY (Pair v1
            this) v
    end.
  Proof.
    destruct e; try reflexivity. intros [ordinary _].
    cbn. now rewrite !(not_keyword f) by (assumption || cbn; tauto).
  Qed.

  Lemma branch_step a e1 e2 e3 e4 x v :
    takes call BRANCH (task (expression_text a (IFEQ e1 e2 e3 e4)) x) v =
    exists v1, call EVALUATE (task (expression_text a e1) x) v1 /\
    exists v2, call EVALUATE (task (expression_text a e2) x) v2 /\
    if same v1 v2 then v = expression_text a e3 else v = expression_text a e4.
  Proof. reflexivity. Qed.

  Definition is_strict (e : expression) : Prop :=
    match e with ARG | QUOTE _ | IFEQ _ _ _ _ => False | _ => True end.

  Lemma apply_step a e v1 x v :
    calls_no_keyword e -> is_strict e ->
    takes call APPLY (Pair v1 (task (expression_text a e) x)) v =
    match e with
    | HEAD _ => match v1 with Pair h _ => v = h | Atom _ => False end
    | TAIL _ => match v1 with Pair _ t => v = t | Atom _ => False end
    | ATOM _ => v = truth (is_atom v1)
    | CONS _ e2 => exists v2, call EVALUATE (task (expression_text a e2) x) v2 /\ v = Pair v1 v2
    | CALL f _ => exists body,
      call FIND (Pair (Atom f) text) body /\ tail_call EVALUATE (task body v1) v
    | _ => False
    end.
  Proof.
    destruct e; try contradiction; try reflexivity. intros [ordinary _] _.
    cbn. now rewrite !(not_keyword f) by (assumption || cbn; tauto).
  Qed.
End Steps.

Lemma run_step call variable p x v :
  takes call RUN (list_of [program_text variable p; x]) v =
  match p with
  | [] => False
  | first :: _ =>
      exists body, call BODY (definition_text variable first) body /\
                   tail_call call EVALUATE (task (program_text variable p) body x) v
  end.
Proof. now destruct p. Qed.

Lemma find_step call variable p f v :
  takes call FIND (Pair (Atom f) (program_text variable p)) v =
  match p with
  | [] => False
  | (g, body) :: others =>
      if N.eqb f g then tail_call call BODY (definition_text variable (g, body)) v
      else tail_call call FIND (Pair (Atom f) (program_text variable others)) v
  end.
Proof. now destruct p as [ | [g body] others]. Qed.

Lemma body_step call first others v :
  takes call BODY (list_of (first :: others)) v =
  match others with [] => v = first | _ => tail_call call BODY (list_of others) v end.
Proof. now destruct others. Qed.
