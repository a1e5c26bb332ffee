(** The list machine run on LISP0 expressions: a variable "holds" the expression whose value it has.

    While the code of an expression runs, it may compute only what that expression needs. So if the
    machine fails, the expression is undefined too. *)
From Coq Require Import List NArith.
From Ctchain Require Import Tactics Data Machine Chart ListMachine Lisp0 DataFacts Lisp0Eval Runs.
Import ListNotations.

Definition expression_eq_dec (a b : expression) : {a = b} + {a <> b}.
Proof. decide equality; apply datum_eq_dec || apply N.eq_dec. Defined.

(** Whether [e] is evaluated whenever [whole] is. *)
Fixpoint part_of (e whole : expression) : bool :=
  expression_eq_dec e whole |||
  match whole with
  | HEAD a | TAIL a | ATOM a | CALL _ a => part_of e a
  | CONS a b | IFEQ a b _ _ => part_of e a ||| part_of e b
  | _ => false
  end.

Definition needed (e whole : expression) : bool :=
  match e with ARG | QUOTE _ => true | _ => part_of e whole end.

Lemma needed_ok call x e whole : needed e whole = true ->
  evaluate call x e = None -> evaluate call x whole = None.
Proof.
  intros H E. assert (P : part_of e whole = true) by now destruct e. clear H.
  induction whole; cbn [part_of] in P; destruct (expression_eq_dec _ _) as [<-|_]; try easy; cbn.
  all: cases P; rewrite ?IHwhole, ?IHwhole2 by easy; try rewrite IHwhole1 by easy; try easy.
  all: now destruct (evaluate call x whole1).
Qed.

(** A label, or [None] once the program has returned. *)
Definition place := option label.

Record picture := Picture {
  at_place : place;
  held : list (variable * expression);
  (** What has been pushed since the function was entered, the latest first. *)
  pushed : list expression
}.

Definition content (k : picture) (y : variable) : option expression :=
  option_map snd (find (fun '(z, _) => Pos.eqb z y) (held k)).

Section Decompile.
  Variables (target : ListMachine.program) (command_at : label -> option (command lists)).
  Variables (VALUE STACK : variable).
  Hypothesis command_at_ok : forall l, command_at l = fetch target l.

  (** The list machine, with [return e] taken as [VALUE := e] and a jump to the place [None]. *)
  Definition machine (state : place * store datum) : outcome (place * store datum) datum :=
    match state with
    | (None, s) => Stop (s VALUE)
    | (Some l, s) =>
        match step target (l, s) with
        | Next (m, s') => Next (Some m, s')
        | Stop v => Next (None, update s VALUE v)
        | Undefined => Undefined
        end
    end.

  Lemma machine_halts l s v : halts machine (Some l, s) v <-> halts (step target) (l, s) v.
  Proof.
    assert (Hreturn : forall s v, machine (None, update s VALUE v) = Stop v).
    { intros. cbn. unfold update. now rewrite Pos.eqb_refl. }
    rewrite !halts_run. split; intros [n H]; [exists n|exists (S n)]; revert l s H.
    all: induction n as [|n IH]; intros l s; [easy|].
    - cbn [run]. unfold machine at 1. destruct (step target _) as [[]| |]; auto.
      destruct n; cbn [run]; now rewrite ?Hreturn.
    - remember (S n) as m eqn:E. rewrite E at 1. cbn [run]. unfold machine at 1.
      destruct (step target _) as [[]| |]; auto. rewrite E. cbn [run]. now rewrite Hreturn.
  Qed.

  Definition is_stack (e : Chart.expression lists) : bool :=
    match e with Var y => Pos.eq_dec y STACK &&& true | _ => false end.

  Fixpoint decompile (k : picture) (e : Chart.expression lists) : option expression :=
    match e with
    | Const d => Some (QUOTE d)
    | Var y => if Pos.eq_dec y STACK then None else content k y
    | Unary Head a => if is_stack a then hd_error (pushed k) else option_map HEAD (decompile k a)
    | Unary Tail a => option_map TAIL (decompile k a)
    | Unary IsAtom a => option_map ATOM (decompile k a)
    | Binary op a b =>
        let? a := decompile k a in let? b := decompile k b in
        Some (match op with Cons => CONS a b | Same => IFEQ a b (QUOTE T) (QUOTE NIL) end)
    end.

  Definition assign (k : picture) (next : place) (y : variable) (e : expression) : picture :=
    Picture next ((y, e) :: filter (fun '(z, _) => negb (Pos.eqb z y)) (held k)) (pushed k).

  Definition jump (k : picture) (l : label) : picture := Picture (Some l) (held k) (pushed k).

  (** The tests with which a function finds its way back: is anyone waiting, and is this the tag? *)
  Definition decide (k : picture) (e : Chart.expression lists) : option bool :=
    match is_stack e, pushed k, decompile k e with
    | true, _ :: _, _ => Some true
    | _, _, Some (IFEQ (QUOTE a) (QUOTE b) (QUOTE yes) (QUOTE no)) =>
        Some (is_true lists (if same a b then yes else no))
    | _, _, _ => None
    end.

  Definition compute (whole : expression) (k : picture) (e : Chart.expression lists) :=
    let? a := decompile k e in if needed a whole then Some a else None.

  Definition push_or_pop (whole : expression) (k : picture) (e : Chart.expression lists) :=
    match e, pushed k with
    | Binary Cons top rest, _ =>
        if is_stack rest then let? a := compute whole k top in Some (a :: pushed k) else None
    | Unary Tail stack, _ :: rest => if is_stack stack then Some rest else None
    | _, _ => None
    end.

  (** One command, in the code of [whole]. *)
  Definition move (whole : expression) (k : picture) : option picture :=
    let? l := at_place k in
    let? c := command_at l in
    match c with
    | Assign y e =>
        if Pos.eq_dec y STACK
        then let? stack := push_or_pop whole k e in
        Some (Picture (Some (Pos.succ l)) (held k) stack)
        else let? a := compute whole k e in Some (assign k (Some (Pos.succ l)) y a)
    | Goto m => Some (jump k m)
    | If e yes no => let? b := decide k e in Some (jump k (if b then yes else no))
    | Return e =>
        if Pos.eq_dec VALUE STACK then None
        else let? a := compute whole k e in Some (assign k None VALUE a)
    end.

  (** The function was entered with the argument [x] and the stack [base]. *)
  Variables (call : name -> datum -> option datum) (x base : datum).
  Notation value := (evaluate call x).

  Inductive stacks : list expression -> datum -> Prop :=
  | stacks_base : stacks [] base
  | stacks_push e v rest d : value e = Some v -> stacks rest d -> stacks (e :: rest) (Pair v d).

  Definition shows (k : picture) (s : store datum) : Prop :=
    (forall y e, In (y, e) (held k) -> y <> STACK -> value e = Some (s y)) /\
    stacks (pushed k) (s STACK).

  Lemma content_ok k s y e :
    shows k s -> content k y = Some e -> y <> STACK -> value e = Some (s y).
  Proof.
    unfold content. intros [H _]. destruct (find _ _) as [[z a]|] eqn:F; [|easy].
    apply find_some in F as [? ->%Pos.eqb_eq]. intros [= <-]. auto.
  Qed.

  Lemma is_stack_ok e : is_stack e = true -> e = Var STACK.
  Proof. unfold is_stack. intros H. cases H. now subst. Qed.

  Lemma decompile_ok k s : shows k s -> forall e a, decompile k e = Some a ->
  @eval lists s e = value a.
  Proof.
    intros S. induction e as [d|y|op e IH|op e1 IH1 e2 IH2]; cbn [decompile]; intros a H.
    - now inject.
    - cases H. symmetry. eauto using content_ok.
    - destruct op; [destruct (is_stack e) eqn:E|..].
      { apply is_stack_ok in E as ->. cbn. revert H. now destruct S as [_ []]; intros [= <-]. }
      all: destruct (decompile k e); cbn in H; inject; cbn [eval]; now erewrite IH.
    - cases H; inject; cbn - [T NIL]; erewrite IH1, IH2 by easy; [easy|].
      destruct (value e) as [v|], (value e0) as [w|]; try easy. now destruct (same v w).
  Qed.

  Lemma decide_ok k s e b : shows k s -> decide k e = Some b ->
    exists v, @eval lists s e = Some v /\ is_true lists v = b.
  Proof.
    unfold decide. intros S H. pose proof (decompile_ok k s S e) as D. destruct S as [_ S].
    cases H; inject; try (rewrite (D _ eq_refl); cbn [evaluate]; rewrite ?Heqb0, ?Heqb1; now eauto).
    apply is_stack_ok in Heqb0 as ->. cbn [eval]. inversion S. eauto.
  Qed.

  Lemma compute_ok whole k s e a : shows k s -> compute whole k e = Some a ->
    @eval lists s e = value a /\ (value a = None -> value whole = None).
  Proof. unfold compute. intros S H. cases H. inject. eauto using decompile_ok, needed_ok. Qed.

  Lemma push_or_pop_ok whole k s e stack : shows k s -> push_or_pop whole k e = Some stack ->
    match @eval lists s e with Some d => stacks stack d | None => value whole = None end.
  Proof.
    unfold push_or_pop. intros S H. pose proof S as [_ Hstack].
    destruct e as [| |[] e|[] top e]; try easy; destruct (is_stack e) eqn:E;
      try now destruct (pushed k).
    all: apply is_stack_ok in E as ->; cbn [eval].
    - revert H. now destruct Hstack; intros [= <-].
    - cases H. inject. destruct (compute_ok _ _ _ _ _ S Heqo) as [-> ?].
      destruct (value e) eqn:?; cbn; auto using stacks.
  Qed.

  Lemma shows_assign k s next y e v : shows k s -> y <> STACK -> value e = Some v ->
    shows (assign k next y e) (update s y v).
  Proof.
    intros [H Hstack] N E. unfold update. split.
    - intros z a [[= <- <-]|[? Hz]%filter_In]; [now rewrite Pos.eqb_refl|].
      destruct (Pos.eqb z y); [easy|auto].
    - now rewrite (proj2 (Pos.eqb_neq STACK y)) by auto.
  Qed.

  Lemma shows_stack k s next stack d : shows k s -> stacks stack d ->
    shows (Picture next (held k) stack) (update s STACK d).
  Proof.
    intros [H _] Hstack. unfold update. split; [|now rewrite Pos.eqb_refl].
    intros y e ? N. rewrite (proj2 (Pos.eqb_neq _ _) N). auto.
  Qed.

  Lemma move_ok whole k k' s : shows k s -> move whole k = Some k' ->
    match machine (at_place k, s) with
    | Next (next, s') => next = at_place k' /\ shows k' s'
    | Stop _ => False
    | Undefined => value whole = None
    end.
  Proof.
    unfold move. intros S H. destruct (at_place k) as [l|]; [|easy].
    unfold machine, step. rewrite <- command_at_ok.
    destruct (command_at l) as [[y e|m|e yes no|e]|]; try easy.
    - cases H; inject.
      + apply (push_or_pop_ok _ _ _ _ _ S) in Heqo. destruct (eval _ e); auto using shows_stack.
      + destruct (compute_ok _ _ _ _ _ S Heqo) as [-> ?].
        destruct (value _) eqn:?; auto using shows_assign.
    - now inject.
    - destruct (decide k e) eqn:D; inject. now destruct (decide_ok _ _ _ _ S D) as (v & -> & ->).
    - cases H; inject.
      destruct (compute_ok _ _ _ _ _ S Heqo) as [-> ?].
      destruct (value _) eqn:?; auto using shows_assign.
  Qed.
End Decompile.
