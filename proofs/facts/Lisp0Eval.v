(** An evaluator for LISP0 that gives up on calls nested too deep. It agrees with the rules. *)
From Coq Require Import List NArith Lia.
From Ctchain Require Import Tactics Data DataFacts ListMachine Lisp0.

(** [call] gives the values of calls. *)
Fixpoint evaluate (call : name -> datum -> option datum) (x : datum) (e : expression) :=
  match e with
  | ARG => Some x
  | QUOTE d => Some d
  | HEAD e => let? v := evaluate call x e in select Head v
  | TAIL e => let? v := evaluate call x e in select Tail v
  | ATOM e => let? v := evaluate call x e in select IsAtom v
  | CONS e1 e2 =>
      let? v1 := evaluate call x e1 in let? v2 := evaluate call x e2 in Some (Pair v1 v2)
  | IFEQ e1 e2 e3 e4 =>
      let? v1 := evaluate call x e1 in
      let? v2 := evaluate call x e2 in
      if same v1 v2 then evaluate call x e3 else evaluate call x e4
  | CALL f e => let? v := evaluate call x e in call f v
  end.

Fixpoint call (p : program) (depth : nat) (f : name) (x : datum) : option datum :=
  match depth with
  | 0 => None
  | S depth => let? body := body_of p f in evaluate (call p depth) x body
  end.

Lemma evaluate_sound_if p call :
  (forall f y v, call f y = Some v ->
     exists body, body_of p f = Some body /\ evaluates p y body v) ->
  forall e x v, evaluate call x e = Some v -> evaluates p x e v.
Proof.
  intros Hcall. induction e; cbn; intros x v H; cases H; inject; eauto using evaluates.
  1-2: destruct (same_spec d d0); inject; eauto using evaluates.
  apply Hcall in H as (body & ? & ?). eauto using evaluates.
Qed.

Lemma evaluate_sound p depth : forall e x v,
  evaluate (call p depth) x e = Some v -> evaluates p x e v.
Proof. induction depth; apply evaluate_sound_if; cbn; intros f y v H; cases H; inject; eauto. Qed.

Lemma evaluate_complete p x e v : evaluates p x e v ->
  exists least, forall depth, least <= depth -> evaluate (call p depth) x e = Some v.
Proof.
  induction 1; cbn; try (now exists 0).
  1-3: destruct IHevaluates as [n IH]; exists n; intros; now rewrite IH.
  all: destruct IHevaluates1 as [n1 IH1], IHevaluates2 as [n2 IH2].
  - exists (n1 + n2). intros. now rewrite IH1, IH2 by lia.
  - destruct IHevaluates3 as [n3 IH3]. exists (n1 + n2 + n3). intros.
    rewrite IH1, IH2, IH3 by lia. now destruct (same_spec v1 v1).
  - destruct IHevaluates3 as [n3 IH3]. exists (n1 + n2 + n3). intros.
    rewrite IH1, IH2, IH3 by lia. now destruct (same_spec v1 v2).
  - exists (S (n1 + n2)). intros [|depth] ?; [lia|]. rewrite IH1 by lia. cbn.
    rewrite H. apply IH2. lia.
Qed.

Theorem computes_by_call f body others x v :
  let p := (f, body) :: others in
  Lisp0.computes p x v <-> exists depth, call p depth f x = Some v.
Proof.
  split.
  - intros [n H]%evaluate_complete. exists (S n). cbn. rewrite N.eqb_refl. now apply H.
  - intros [[|n] H]; [easy|]. cbn in H. rewrite N.eqb_refl in H. exact (evaluate_sound _ _ _ _ _ H).
Qed.

Corollary computes_by_first p f body x v : hd_error p = Some (f, body) ->
  Lisp0.computes p x v <-> exists depth, call p depth f x = Some v.
Proof. destruct p; [easy|]. intros [= ->]. apply computes_by_call. Qed.
