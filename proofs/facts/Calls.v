(** Reasoning about a LISP0 program one function at a time. *)
From Coq Require Import List NArith PeanoNat.
From Ctchain Require Import Data DataFacts ListMachine Lisp0 Lisp0Eval.

(** A claim about calls: that the function with this name, on this argument, may give this value. *)
Definition calls := name -> datum -> datum -> Prop.

Definition returns (p : program) : calls :=
  fun f x v => exists body, body_of p f = Some body /\ evaluates p x body v.

(** If calls behave as [call] says, then [e] has a value of which [post] holds.
    On a known expression this computes, and leaves only the calls. *)
Fixpoint yields (call : calls) (x : datum) (e : expression) (post : datum -> Prop) : Prop :=
  match e with
  | ARG => post x
  | QUOTE d => post d
  | HEAD e => yields call x e (fun v => match v with Pair h _ => post h | Atom _ => False end)
  | TAIL e => yields call x e (fun v => match v with Pair _ t => post t | Atom _ => False end)
  | ATOM e => yields call x e (fun v => post (truth (is_atom v)))
  | CONS e1 e2 => yields call x e1 (fun v1 => yields call x e2 (fun v2 => post (Pair v1 v2)))
  | IFEQ e1 e2 e3 e4 =>
      yields call x e1 (fun v1 => yields call x e2 (fun v2 =>
        if same v1 v2 then yields call x e3 post else yields call x e4 post))
  | CALL f e => yields call x e (fun y => exists v, call f y v /\ post v)
  end.

Lemma yields_weaken (call call' : calls) x e :
  (forall f y v, call f y v -> call' f y v) ->
  forall post post' : datum -> Prop,
  yields call x e post -> (forall v, post v -> post' v) -> yields call' x e post'.
Proof.
  intros weaker.
  induction e as [ | d | e IH | e IH | e IH | e1 IH1 e2 IH2 | e1 IH1 e2 IH2 e3 IH3 e4 IH4 | f e IH];
    cbn; intros post post' H implies; auto.
  1-3: eapply IH; [exact H | intros []; cbn; auto].
  - eapply IH1; [exact H | ]. cbn; eauto.
  - eapply IH1; [exact H | intros v1 H1]. eapply IH2; [exact H1 | intros v2].
    cbn; destruct (same v1 v2); eauto.
  - eapply IH; [exact H | intros y (v & ? & ?); eauto].
Qed.

Lemma yields_evaluates p x e :
  forall post, yields (returns p) x e post -> exists v, evaluates p x e v /\ post v.
Proof.
  induction e as [ | d | e IH | e IH | e IH | e1 IH1 e2 IH2 | e1 IH1 e2 IH2 e3 IH3 e4 IH4 | f e IH];
    cbn; intros post H.
  1, 2: eauto using evaluates.
  1-3: apply IH in H as ([ | ] & ? & ?); try contradiction; eauto using evaluates.
  - apply IH1 in H as (v1 & ? & (v2 & ? & ?)%IH2); eauto using evaluates.
  - apply IH1 in H as (v1 & ? & (v2 & ? & H)%IH2).
    destruct (same_spec v1 v2) as [<- | ]; [apply IH3 in H | apply IH4 in H];
      destruct H as (? & ? & ?); eauto using evaluates.
  - apply IH in H as (y & ? & v & (body & ? & ?) & ?); eauto using evaluates.
Qed.

(** To show what a function returns, run its body. *)
Lemma returns_by_body p f body x v :
  body_of p f = Some body -> yields (returns p) x body (eq v) -> returns p f x v.
Proof. intros ? (? & ? & <-)%yields_evaluates. now exists body. Qed.

(** The claim holds of each function, supposing that it holds of the calls in its body. *)
Definition is_inductive (p : program) (claim : calls) : Prop :=
  forall f body x v, body_of p f = Some body -> yields claim x body (eq v) -> claim f x v.

Lemma evaluates_yields p claim x e v :
  is_inductive p claim -> evaluates p x e v -> forall post :
    datum -> Prop, post v -> yields claim x e post.
Proof.
  intros inductive.
  induction 1 as [ | | | | | | ? ? ? ? ? v1 ? _ IH1 _ IH2 | ? ? ? ? ? v1 v2 ? _ IH1 _ IH2 | ];
    cbn; intros post holds; auto.
  - apply IH1, IH2. destruct (same_spec v1 v1); [auto | congruence].
  - apply IH1, IH2. destruct (same_spec v1 v2); [congruence | auto].
  - eauto 6.
Qed.

(** Induction on the length of a computation. *)
Theorem call_induction p claim f x v : is_inductive p claim -> returns p f x v -> claim f x v.
Proof. intros inductive (body & ? & ?). eapply inductive, evaluates_yields; eauto. Qed.

Lemma returns_inductive p : is_inductive p (returns p).
Proof. intros f body x v. apply returns_by_body. Qed.

(** A function is what its body says. *)
Lemma returns_unfold p f body x v :
  body_of p f = Some body -> returns p f x v <-> yields (returns p) x body (eq v).
Proof.
  intros defined; split; [intros (body' & ? & ?) | now apply returns_by_body].
  replace body with body' by congruence. eauto using evaluates_yields, returns_inductive.
Qed.

Lemma computes_returns f body others x v :
  computes ((f, body) :: others) x v <-> returns ((f, body) :: others) f x v.
Proof. unfold returns; cbn; rewrite N.eqb_refl. split; [eauto | now intros (? & [= <-] & ?)]. Qed.

Lemma evaluates_unique p x e v w : evaluates p x e v -> evaluates p x e w -> v = w.
Proof.
  intros [n Hv]%evaluate_complete [m Hw]%evaluate_complete.
  specialize (Hv _ (Nat.le_max_l n m)). specialize (Hw _ (Nat.le_max_r n m)). congruence.
Qed.

Lemma evaluates_by_running p x e v : yields (returns p) x e (eq v) -> evaluates p x e v.
Proof. now intros (? & ? & <-)%yields_evaluates. Qed.
