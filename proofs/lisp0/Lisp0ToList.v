(** The checker from LISP0 to the list machine (report 9).

    The claim is the net effect property of 4.3.1: from a function's entry, the machine reaches its
    exit with the result in VALUE and STACK as it was. The checker walks each body, and runs the
    machine up to each call and each IF. A call is crossed by the claim itself, and the two sides
    of an IF are merged where they meet, so the work does not grow with the number of paths. *)
From Coq Require Import List NArith Lia.
From Ctchain Require Import Tactics Data Machine Chart ListMachine Lisp0 DataFacts Lisp0Eval.
From Ctchain Require Import Runs Agreement Tables Verdict Decompile.
Import ListNotations.

(** The argument is the machine's input, variable 1. *)
Definition ARGUMENT : variable := 1%positive.

Record hints := {
  VALUE : variable;
  STACK : variable;
  (** Each function's entry and exit. *)
  functions : list (name * (label * place));
  (** The label of each IF's test, and where its sides meet. *)
  joins : list (label * place)
}.

Definition place_eq_dec (a b : place) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition binding_eq_dec (a b : variable * expression) : {a = b} + {a <> b}.
Proof. decide equality; apply expression_eq_dec || apply Pos.eq_dec. Defined.

(** Whether the test [c] fails just when [a] and [b] are the same, or holds just then. *)
Definition negates (c a b : expression) : option bool :=
  if expression_eq_dec c (IFEQ a b (QUOTE T) (QUOTE NIL)) then Some false
  else if expression_eq_dec c a then
    if expression_eq_dec b (QUOTE NIL) then Some true
    else match a with ATOM _ => if expression_eq_dec b (QUOTE T) then Some false else None | _ =>
        None end
  else None.

Lemma negates_ok call x c a b negated : negates c a b = Some negated ->
  option_map (is_true lists) (evaluate call x c) =
  let? v := evaluate call x a in let? w := evaluate call x b in Some (xorb negated (same v w)).
Proof.
  unfold negates. intros H. cases H; inject; cbn [evaluate].
  - destruct (evaluate call x a) as [v|], (evaluate call x b) as [w|]; try easy.
    now destruct (same v w).
  - now destruct (evaluate call x a).
  - now destruct (evaluate call x _) as [[]|].
Qed.

(** A check gives the picture after it, or the place where it failed. *)
Notation "'let!' k := a 'in' b" := (match a with inl k => b | inr failure => inr failure end)
  (at level 200, k pattern, right associativity).

Section Checker.
  Variables (source : program) (target : ListMachine.program) (h : hints).
  Let command_at := lookup target.
  Let fuel := length target.
  Let move := move command_at (VALUE h) (STACK h).

  (** Runs the code of [whole] until [goal] finds something. *)
  Fixpoint drive {A} (fuel : nat) whole (goal : picture -> option A) k : picture * A + place :=
    match goal k, fuel, move whole k with
    | Some found, _, _ => inl (k, found)
    | None, S fuel, Some k' => drive fuel whole goal k'
    | _, _, _ => inr (at_place k)
    end.

  Let holds (k : picture) (y : variable) (e : expression) : bool :=
    match decompile (STACK h) k (Var y) with Some a => expression_eq_dec a e &&& true | None =>
        false end.

  Let ends_of (f : name) : option (label * place) :=
    option_map snd (find (fun '(g, _) => N.eqb g f) (functions h)).

  (** The machine is about to enter [f] with [a]. Gives the exit. *)
  Let calls (f : name) (a : expression) (k : picture) : option place :=
    let? (entry, exit) := ends_of f in
    let? l := at_place k in
    match command_at l with
    | Some (Goto m) => if Pos.eq_dec m entry &&& holds k ARGUMENT a then Some exit else None
    | _ => None
    end.

  (** The machine is about to compare [a] and [b]. Gives where it goes on, and the join. *)
  Let compares (a b : expression) (k : picture) : option (label * label * place) :=
    let? l := at_place k in
    match command_at l with
    | Some (If e yes no) =>
        let? (_, join) := find (fun '(m, _) => Pos.eqb m l) (joins h) in
        let? c := decompile (STACK h) k e in
        let? negated := negates c a b in
        Some (if negated then (no, yes) else (yes, no), join)
    | _ => None
    end.

  (** The machine is at [exit] with the value of [e], and the stack as given. *)
  Let delivers (e : expression) (exit : place) (stack : list expression) (k : picture) :=
    if place_eq_dec (at_place k) exit &&& holds k (VALUE h) e &&&
       list_eq_dec expression_eq_dec (pushed k) stack &&& true
    then Some tt else None.

  Let finish (e : expression) (exit : place) (stack : list expression) (k : picture + place) :=
    let! k := k in let! (k, _) := drive fuel e (delivers e exit stack) k in inl k.

  Let merge (e : expression) (k1 k2 : picture) : picture :=
    Picture (at_place k1)
      ((VALUE h, e) :: filter (fun b => in_dec binding_eq_dec b (held k2) &&& true) (held k1))
      (pushed k1).

  (** Takes the machine past every call and IF in [e], which is a part of [whole]. *)
  Fixpoint walk (whole e : expression) (k : picture) : picture + place :=
    match e with
    | ARG | QUOTE _ => inl k
    | HEAD a | TAIL a | ATOM a => walk whole a k
    | CONS a b => let! k := walk whole a k in walk whole b k
    | CALL f a =>
        let! k := walk whole a k in
        let! (k, exit) := drive fuel whole (calls f a) k in
        inl (Picture exit [(VALUE h, e)] (pushed k))
    | IFEQ a b if_same otherwise =>
        let! k := walk whole a k in
        let! k := walk whole b k in
        let! (k, (yes, no, join)) := drive fuel whole (compares a b) k in
        let! k1 := finish if_same join (pushed k) (walk if_same if_same (jump k yes)) in
        let! k2 := finish otherwise join (pushed k) (walk otherwise otherwise (jump k no)) in
        inl (merge e k1 k2)
    end.

  Let check_function (f : name) (entry : label) (exit : place) : picture + place :=
    match body_of source f with
    | Some body => finish body exit [] (walk body body (Picture (Some entry) [(ARGUMENT, ARG)] []))
    | None => inr (Some entry)
    end.

  Let check_functions : list (name * (label * place)) -> verdict :=
    fold_right (fun '(f, (entry, exit)) others =>
      match check_function f entry exit with
      | inl _ => others
      | inr stopped => Refused (Npos (match stopped with Some l => l | None => entry end))
      end) Accepted.

  (** With nothing on the stack, the machine returns VALUE from here. *)
  Let returns (exit : place) : bool :=
    match exit with
    | None => true
    | Some l =>
        match command_at l with
        | Some (If (Var y) _ stop) =>
            match command_at stop with
            | Some (Return (Var z)) => Pos.eq_dec y (STACK h) &&& Pos.eq_dec z (VALUE h) &&& true
            | _ => false
            end
        | _ => false
        end
    end.

  Definition check : verdict :=
    match (let? (main, _) := hd_error source in ends_of main) with
    | Some (1%positive, exit) =>
        if Pos.ltb ARGUMENT (STACK h) &&&
        returns exit then check_functions (functions h) else Refused 0
    | _ => Refused 0
    end.

  Notation machine := (machine target (VALUE h)).

  Let net_effect (depth : nat) : Prop := forall f entry exit s, ends_of f = Some (entry, exit) ->
    match call source depth f (s ARGUMENT) with
    | Some v => exists s', reaches machine (Some entry, s) (exit, s') /\
                           s' (VALUE h) = v /\ s' (STACK h) = s (STACK h)
    | None => lasts machine depth (Some entry, s)
    end.

  Section Body.
    Variables (depth : nat) (x base : datum).
    Hypothesis Hcalls : net_effect depth.
    Notation value := (evaluate (call source depth) x).
    Notation shows := (shows (STACK h) (call source depth) x base).

    (** From [t] the machine gets to the picture [k], unless [whole] has no value at this depth. *)
    Let gets (whole : expression) (t : place * store datum) (k : picture) : Prop :=
      (exists s, reaches machine t (at_place k, s) /\ shows k s) \/
      (value whole = None /\ lasts machine (S depth) t).

    Let leads whole (k k' : picture) : Prop := forall s, shows k s -> gets whole (at_place k, s) k'.

    Lemma leads_refl whole k : leads whole k k.
    Proof. left. eauto using reaches_refl. Qed.

    Lemma reaches_gets whole t t' k : reaches machine t t' -> gets whole t' k -> gets whole t k.
    Proof.
      intros H [(s & ? & ?)|[? ?]]; [left|right]; eauto using reaches_trans, reaches_lasts.
    Qed.

    Lemma leads_trans whole k1 k2 k3 : leads whole k1 k2 -> leads whole k2 k3 -> leads whole k1 k3.
    Proof. intros H1 H2 s [(s' & ? & ?%H2)|?]%H1; [eauto using reaches_gets|now right]. Qed.

    Lemma move_leads whole k k' : move whole k = Some k' -> leads whole k k'.
    Proof.
      intros M s S. pose proof (move_ok target _ _ _ (lookup_fetch target) _ _ _ _ _ _ _ S M) as H.
      destruct (machine _) as [[next s']| |] eqn:E; [left|easy|right].
      - destruct H as [<- ?]. eauto using reaches_step, reaches_refl.
      - split; [easy|now apply undefined_diverges].
    Qed.

    Lemma drive_leads {A} whole (goal : picture -> option A) n : forall k k' found,
      drive n whole goal k = inl (k', found) -> leads whole k k' /\ goal k' = Some found.
    Proof.
      induction n as [|n IH]; cbn; intros k k' found H; cases H; inject; auto using leads_refl.
      apply IH in H as [? ?]. eauto using leads_trans, move_leads.
    Qed.

    Lemma holds_ok k s y e : shows k s -> holds k y e = true -> value e = Some (s y).
    Proof.
      unfold holds. intros S H. destruct (decompile _ _ _) eqn:D; [|easy]. cases H. subst.
      symmetry. exact (decompile_ok _ _ _ _ _ _ S _ _ D).
    Qed.

    Lemma call_leads whole f a k exit : (value (CALL f a) = None -> value whole = None) ->
      calls f a k = Some exit -> leads whole k (Picture exit [(VALUE h, CALL f a)] (pushed k)).
    Proof.
      unfold calls. intros Hpart H s S. destruct (ends_of f) as [[entry exit']|] eqn:E; [|easy].
      cases H. inject. apply (holds_ok _ _ _ _ S) in Heqb. specialize (Hcalls _ _ _ s E).
      assert (Hstep : machine (Some l, s) = Next (Some entry, s)).
      { cbn. now rewrite <- lookup_fetch, (Heqo : lookup target l = _). }
      cbn in Hpart. rewrite Heqb in Hpart. destruct (call _ _ _ _) as [v|] eqn:C.
      - left. destruct Hcalls as (s' & ? & <- & Hstack). exists s'.
        split; [eauto using reaches_step|].
        split; [|rewrite Hstack; apply S]. intros y e [[= <- <-]|[]] _. cbn. now rewrite Heqb.
      - right. eauto using step_lasts.
    Qed.

    Lemma compares_ok a b k s yes no join : shows k s -> compares a b k = Some (yes, no, join) ->
      machine (at_place k, s) =
      match value a, value b with
      | Some v, Some w => Next (Some (if same v w then yes else no), s)
      | _, _ => Undefined
      end.
    Proof.
      unfold compares. intros S H. destruct (at_place k) as [l|]; [|easy].
      unfold Decompile.machine, step. rewrite <- lookup_fetch. fold command_at.
      destruct (command_at l) as [[| |e l1 l2|]|]; try easy. destruct (find _ _) as [[]|]; [|easy].
      destruct (decompile _ k e) as [c|] eqn:D; [|easy].
      destruct (negates c a b) as [negated|] eqn:N; [|easy].
      rewrite (decompile_ok _ _ _ _ _ _ S _ _ D). apply (negates_ok (call source depth) x) in N.
      destruct (value c), (value a) as [v|], (value b) as [w|]; try easy.
      cbn [option_map] in N. apply (f_equal (fun o => match o with Some b => b | None =>
          false end)) in N.
      rewrite N. destruct negated, (same v w); now inject.
    Qed.

    (** [k] is at [exit] with the value of [e], and the stack as given. *)
    Let delivered e exit stack (k : picture) : Prop :=
      at_place k = exit /\ pushed k = stack /\ forall s, shows k s -> value e = Some (s (VALUE h)).

    Lemma finish_leads e exit stack k walked k' : (forall k1, walked = inl k1 -> leads e k k1) ->
      finish e exit stack walked = inl k' -> leads e k k' /\ delivered e exit stack k'.
    Proof.
      unfold finish. intros Hwalk H. cases H. inject. apply drive_leads in Heqs as [? D].
      split; [eauto using leads_trans|]. unfold delivers in D. cases D.
      repeat split; eauto using holds_ok.
    Qed.

    (** One side of an IF gets to what both sides have in common. *)
    Lemma side_gets whole e side t k1 k join stack :
      (value e = None -> value whole = None) -> value e = value side ->
      gets side t k1 -> delivered side join stack k1 ->
      at_place k = join -> pushed k = stack -> incl (held k) ((VALUE h, e) :: held k1) ->
      gets whole t k.
    Proof.
      intros Hpart E [(s & Hrun & S)|[? ?]] (<- & <- & Hvalue) Hplace Hstack Hheld.
      - left. exists s. rewrite Hplace. split; [easy|]. split; [|rewrite Hstack; apply S].
        intros y a [[= <- <-]|?]%Hheld; [rewrite E; auto|now apply S].
      - right. split; [apply Hpart; congruence|easy].
    Qed.

    Lemma if_leads whole a b e1 e2 k yes no join k1 k2 :
      (value (IFEQ a b e1 e2) = None -> value whole = None) ->
      compares a b k = Some (yes, no, join) ->
      leads e1 (jump k yes) k1 /\ delivered e1 join (pushed k) k1 ->
      leads e2 (jump k no) k2 /\ delivered e2 join (pushed k) k2 ->
      leads whole k (merge (IFEQ a b e1 e2) k1 k2).
    Proof.
      intros Hpart C [L1 D1] [L2 D2] s S. apply (compares_ok _ _ _ _ _ _ _ S) in C.
      assert (E : value (IFEQ a b e1 e2) =
        let? v := value a in let? w := value b in if same v w then value e1 else value e2) by easy.
      destruct (value a) as [v|], (value b) as [w|].
      2-4: right; split; [auto|now apply undefined_diverges].
      apply (reaches_gets _ _ _ _ (reaches_step _ _ _ _ C (reaches_refl _ _))). destruct (same v w).
      1: apply (side_gets _ _ _ _ _ _ _ _ Hpart E (L1 s S) D1); try apply D1.
      2: apply (side_gets _ _ _ _ _ _ _ _ Hpart E (L2 s S) D2); try apply D1.
      all: intros z [?|[? Hz]%filter_In]; cases Hz || idtac; cbn; auto.
    Qed.

    Lemma walk_leads e : forall whole k k', (value e = None -> value whole = None) ->
      walk whole e k = inl k' -> leads whole k k'.
    Proof.
      induction e as [| |a IH|a IH|a IH|a IHa b IHb|a IHa b IHb e1 IH1 e2 IH2|f a IH];
        cbn [walk]; intros whole k k' Hpart H; cases H; inject; try apply leads_refl.
      all: assert (value a = None -> value whole = None) by (intros E; apply Hpart; cbn; now rewrite
          E).
      4-5: assert (value b = None -> value whole = None)
        by (intros E; apply Hpart; cbn; rewrite E; now destruct (value a)).
      1-4: eauto using leads_trans.
      all: edestruct @drive_leads as [Hdrive Hgoal]; [eassumption|].
      - eapply leads_trans; [now eapply IHa; eauto|]. eapply leads_trans; [now eapply IHb; eauto|].
        apply (leads_trans _ _ _ _ Hdrive), (if_leads _ _ _ _ _ _ _ _ _ _ _ Hpart Hgoal).
        all: eapply finish_leads; [|eassumption]; eauto.
      - eauto using leads_trans, call_leads.
    Qed.
  End Body.

  Lemma check_functions_ok f entry exit : check_functions (functions h) = Accepted ->
    ends_of f = Some (entry, exit) -> exists k, check_function f entry exit = inl k.
  Proof.
    unfold ends_of. generalize (functions h). intros all.
    induction all as [|[g [l m]] others IH]; [easy|]. unfold check_functions. cbn [fold_right find].
    destruct (check_function g l m) eqn:E; [|easy].
    destruct (N.eqb_spec g f) as [->|]; [intros _ [= <- <-]|]; eauto.
  Qed.

  Lemma net_effect_holds depth : check_functions (functions h) = Accepted -> net_effect depth.
  Proof.
    intros H. induction depth as [|depth IH]; intros f entry exit s E; [easy|].
    destruct (check_functions_ok _ _ _ H E) as [k C]. unfold check_function in C. cbn [call].
    destruct (body_of source f) as [body|]; [|easy].
    eapply (finish_leads depth (s ARGUMENT) (s (STACK h))) in C as (L & <- & Hstack & Hvalue);
      [|intros k1; now apply walk_leads].
    destruct (L s) as [(s' & Hrun & S)|[-> ?]]; [| |easy].
    - split; [now intros y e [[= <- <-]|[]]|constructor].
    - rewrite (Hvalue _ S). exists s'. destruct S as [_ S]. rewrite Hstack in S. now inversion S.
  Qed.

  Lemma returns_ok exit s : returns exit = true -> s (STACK h) = NIL ->
    halts machine (exit, s) (s (VALUE h)).
  Proof.
    unfold returns, command_at. intros H E. destruct exit as [l|]; [|now apply halts_now].
    apply (machine_halts target). cases H. subst. rewrite lookup_fetch in *.
    eapply halts_later; [unfold step; rewrite Heqo; cbn [eval]; now rewrite E|].
    apply halts_now. cbn. now rewrite Heqo0.
  Qed.

  Theorem sound : check = Accepted -> forall x,
    agree (Lisp0.computes source x) (ListMachine.computes target [x]) (fun v => v).
  Proof.
    unfold check. intros H x. apply agree_plainly. intros w.
    destruct (hd_error source) as [[main body]|] eqn:Hmain; [|easy].
    destruct (ends_of main) as [[[] exit]|] eqn:E; try easy.
    destruct (Pos.ltb_spec ARGUMENT (STACK h)), (returns exit) eqn:Hreturns; try easy.
    set (s := initial [x] NIL).
    assert (Hrun : forall depth, match call source depth main x with
                                 | Some v => halts machine (Some 1%positive, s) v
                                 | None => lasts machine depth (Some 1%positive, s) end).
    { intros depth. pose proof (net_effect_holds depth H _ _ _ s E) as N.
      change (s ARGUMENT) with x in N. destruct (call _ _ _ _); [|easy].
      destruct N as (s' & Hrun & <- & Hstack).
      apply (reaches_halts _ _ _ _ Hrun), returns_ok; [easy|].
      rewrite Hstack. apply nth_overflow. unfold ARGUMENT in *. cbn. lia. }
    rewrite (computes_by_first _ _ _ _ _ Hmain).
    transitivity (halts machine (Some 1%positive, s) w); [symmetry; apply machine_halts|]. split.
    - intros Hw. pose proof Hw as [n Hn]%halts_run. exists n. specialize (Hrun n).
      destruct (call _ _ _ _); [f_equal; eapply halts_unique; eassumption|congruence].
    - intros [depth C]. specialize (Hrun depth). now rewrite C in Hrun.
  Qed.
End Checker.
