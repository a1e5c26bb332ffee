(** The checker from the register machine to the simple machine (report 10.4).

    Each live counter has its variable's value, and every other one is 0. Counters hold expressions;
    an instruction adds to them, and a macro applies its operator. *)
From Coq Require Import Arith List NArith Lia.
From Ctchain Require Import Tactics Machine Chart RegisterMachine SimpleMachine Runs Agreement.
From Ctchain Require Import Tables Verdict Nowhere Terms Knowledge Stretches.
From Ctchain Require Import Instructions Macros Placement Operators Sums.
Import ListNotations.

Notation knowledge := (knowledge numbers).
Notation holds := (@holds numbers (fun n => n) (Some 0%N)).

Definition content (k : knowledge) (x : variable) : term :=
  match @get numbers (Some 0%N) k x with Some e => e | None => zero end.

Definition add (op : operator) (amount : term) (x : variable) (k : knowledge) : knowledge :=
  set k x (fold_sum op (content k x) amount).

Definition after (i : instruction variable label) (k : knowledge) : knowledge :=
  match i with
  | Inc x => add Add (Const 1%N) x k
  | Dec x => add Subtract (Const 1%N) x k
  | Drain x ys => fold_right (add Add (content k x)) (set k x zero) ys
  | _ => k
  end.

Definition set_all (k : knowledge) (xs : list variable) (terms : list term) : knowledge :=
  fold_right (fun '(x, e) k => set k x e) k (combine xs terms).

Definition term_of (j : job) (a b : term) : term :=
  match j with
  | Projects op => Unary op a
  | Operates op => Binary op a b
  | TestsEven => Binary Equal (Binary Modulo a (Const 2%N)) zero
  end.

Definition folded (e : term) : term := match e with Binary op a b => fold_sum op a b | _ => e end.

Lemma holds_content s k r : holds s k r <-> forall x, eval s (content k x) = Some (r x).
Proof.
  assert (Hget : forall x, @get numbers (Some 0%N) k x = Some (content k x)).
  { intros x. unfold content, get. now destruct (FMapPositive.PositiveMap.find x k). }
  split; intros H x; [specialize (H x _ (Hget x)); now destruct (eval _ _)|].
  rewrite Hget. intros e [= <-]. now rewrite H.
Qed.

Lemma content_set k x e y : content (set k x e) y = if Pos.eqb y x then e else content k y.
Proof. unfold content. rewrite get_set. now destruct (Pos.eqb y x). Qed.

Lemma add_ok s op amount n f x k r :
  eval s amount = Some n -> (forall m, operate op m n = Some (f m)) ->
  holds s k r -> holds s (add op amount x k) (adjust f x r).
Proof.
  intros E Hf H. apply holds_set; [easy|]. rewrite fold_sum_ok. cbn.
  now rewrite E, (proj1 (holds_content _ _ _) H), Hf.
Qed.

Lemma after_ok s i k r : holds s k r -> holds s (after i k) (effect read adjust i r).
Proof.
  intros H. destruct i as [x|x|x ys| |]; try easy.
  1-2: apply (add_ok _ _ _ 1); try easy; intros m; cbn; f_equal; lia.
  induction ys; [now apply holds_set|]. apply (add_ok _ _ _ (r x)); try easy.
  now apply holds_content.
Qed.

Lemma set_all_ok s k (r : store nat) xs :
  forall terms x, map (eval s) terms = map Some (map r xs) ->
  (~ In x xs -> eval s (content k x) = Some (r x)) ->
  eval s (content (set_all k xs terms) x) = Some (r x).
Proof.
  induction xs as [|y xs IH]; intros [|e terms] x; try easy; [auto|]. intros [= E Es] H.
  cbn [set_all combine fold_right]. rewrite content_set.
  destruct (Pos.eqb_spec x y) as [->|]; [easy|].
  apply IH; [easy|]. cbn in H. intuition congruence.
Qed.

Lemma left_behind_ok s m (e : term) v : eval s e = Some v ->
  map (eval s) (left_behind m zero e) = map Some (left_behind m 0 v).
Proof.
  intros E. unfold left_behind. generalize (width m) as n.
  assert (Hzeros : forall n, map (eval s) (repeat zero n) = map Some (repeat 0 n)).
  { induction n; cbn in *; congruence. }
  destruct (delivers m) as [i|]; [|easy].
  induction i; intros [|n]; cbn [repeat change map]; f_equal; auto.
Qed.

Lemma term_of_ok s j a b x y : eval s a = Some x -> eval s b = Some y ->
  operands_defined s (term_of j a b) /\ eval s (term_of j a b) = result_of j x y.
Proof.
  intros A B. destruct j; cbn [term_of operands_defined]; unfold defined; cbn [eval];
    now rewrite A, ?B.
Qed.

Section Reader.
  Variable target : SimpleMachine.program.
  Let command_at := lookup target.
  Notation performs := (@performs numbers (fun n => n) (Some 0%N) (step target)).

  (** If the macro stands at [l]: what it computes, its two exits, and the counters after it. *)
  Let cross (l : label) (k : knowledge) (m : macro) : option (term * label * label * knowledge) :=
    let w := guess command_at m l in
    let a := content k (variable_of w 0) in
    let b := content k (variable_of w 1) in
    let e := term_of (does m) a b in
    if stands command_at (body m) w &&& Pos.eq_dec (label_of w 0) l &&&
       list_eq_dec number_eq_dec (map (content k) (variables w))
         (operands (does m) a b ++ map (fun n => Const (N.of_nat n) : term) (others m)) &&& true
    then Some (e, label_of w (exit m true), label_of w (exit m false),
               set_all k (variables w) (left_behind m zero (folded e)))
    else None.

  Let cross_any (among : list macro) (l : label) (k : knowledge) :=
    fold_left (fun found m => match found with None => cross l k m | _ => found end) among None.

  Let is_test (m : macro) : bool := match delivers m with Into _ => false | Exits _ _ => true end.
  Let tests := filter is_test macros.
  Let operations := filter (fun m => negb (is_test m)) macros.

  (** Every macro starts with a test for 0. *)
  Let read_move (l : label) (k : knowledge) : option (term * label * knowledge) :=
    let? (i, next) := decode command_at l in
    match match command_at l with Some (IfZero _ _ _) => cross_any operations l k | _ =>
        None end, i with
    | Some (e, yes, no, k'), _ => if Pos.eq_dec yes no then Some (e, yes, k') else None
    | None, Zero _ _ _ => None
    | None, Jump m => Some (zero, m, k)
    | None, _ => Some (zero, next, after i k)
    end.

  Let read_test (l : label) (k : knowledge) : option (term * label * label * knowledge) :=
    match command_at l with
    | Some (IfZero x yes no) =>
        match cross_any tests l k with
        | Some (e, yes, no, k') => if can_fail e then None else Some (e, yes, no, k')
        | None => Some (Binary Equal (content k x) zero, yes, no, k)
        end
    | _ => None
    end.

  Definition reader : reader numbers := {|
    move := read_move;
    test := read_test;
    answer l k := match command_at l with Some (Return x) => Some (content k x) | _ => None end;
    stuck := simple_nowhere target
  |}.

  Lemma counters_at_start s k r m xs x y : holds s k r ->
    map (content k) xs = operands (does m) (content k x) (content k y) ++
                         map (fun n => Const (N.of_nat n) : term) (others m) ->
    map r xs = operands (does m) (r x) (r y) ++ others m.
  Proof.
    rewrite holds_content. intros H E.
    apply (f_equal (map (fun e : term => match eval s e with Some v => v | None => 0 end))) in E.
    rewrite map_app, !map_map in E. erewrite map_ext in E by (intros z; now rewrite H).
    etransitivity; [exact E|]. f_equal; [destruct (does m); cbn; now rewrite !H|].
    erewrite map_ext; [apply map_id|apply Nat2N.id].
  Qed.

  Lemma cross_ok s l k r m e yes no k' : correct m -> holds s k r ->
    cross l k m = Some (e, yes, no, k') ->
    performs s (l, r) e (fun v => if is_true numbers v then yes else no) k'.
  Proof.
    unfold cross. generalize (guess command_at m l). intros w C Hr H. cases H. inject.
    pose proof (counters_at_start _ _ _ _ _ _ _ Hr e1) as Hstart. rewrite holds_content in Hr.
    specialize (C (r (variable_of w 0)) (r (variable_of w 1))). cbn zeta in C.
    rewrite <- Hstart in C.
    destruct (term_of_ok s (does m) _ _ _ _ (Hr (variable_of w 0)) (Hr (variable_of w 1))) as [? E].
    split; [easy|]. rewrite E. destruct (result_of _ _ _) as [v|].
    - edestruct (placed_advances target _ (lookup_fetch target) _ w r Heqb _ _ r C)
        as (r' & A & Hcounters & Hothers); [easy|].
      exists r'. split; [cbn in *; now destruct (v =? 0)|]. apply holds_content. intros x.
      apply set_all_ok; [|intros ?; now rewrite Hothers].
      etransitivity; [|symmetry; exact (f_equal (map Some) Hcounters)].
      apply left_behind_ok. etransitivity; [|exact E]. destruct (does m); easy || apply fold_sum_ok.
    - destruct C as (t & Hrun & Hstuck).
      now apply (placed_stuck target _ (lookup_fetch target) _ w r Heqb _ _ r Hrun Hstuck).
  Qed.

  Lemma cross_any_ok chosen l k found : cross_any (filter chosen macros) l k = Some found ->
    exists m, correct m /\ cross l k m = Some found.
  Proof.
    unfold cross_any. rewrite <- fold_left_rev_right.
    induction (Forall_rev (incl_Forall (incl_filter chosen _) macros_correct)); cbn; [easy|].
    destruct (fold_right _ _ _); eauto.
  Qed.

  Lemma instruction_ok s l k r i next : holds s k r -> decode command_at l = Some (i, next) ->
    performs s (l, r) zero (fun _ => successor read i next r) (after i k).
  Proof.
    intros Hr D. destruct (decode_ok target _ (lookup_fetch target) _ _ _ r D) as (r' & A & E).
    split; [easy|]. exists r'. split; [easy|]. intros x. rewrite E. now apply after_ok.
  Qed.

  Lemma read_move_ok s l k r e m k' : holds s k r -> read_move l k = Some (e, m, k') ->
    performs s (l, r) e (fun _ => m) k'.
  Proof.
    intros Hr H. unfold read_move in H.
    cases H; inject; try (refine (instruction_ok s l _ r _ _ Hr Heqo)).
    all: edestruct cross_any_ok as (m' & C & Hm); [eassumption|].
    all: destruct (cross_ok _ _ _ _ _ _ _ _ _ C Hr Hm) as [? Hrun]; split; [easy|].
    all: destruct (eval s e) as [v|]; [now destruct (is_true numbers v)|easy].
  Qed.

  Lemma read_test_ok s l k r e yes no k' : holds s k r -> read_test l k = Some (e, yes, no, k') ->
    defined s e /\ performs s (l, r) e (fun v => if is_true numbers v then yes else no) k'.
  Proof.
    intros Hr H. unfold read_test in H. cases H; inject.
    - edestruct cross_any_ok as (m & C & Hm); [eassumption|].
      pose proof (cross_ok _ _ _ _ _ _ _ _ _ C Hr Hm) as P.
      split; [apply can_fail_ok; [easy|apply P]|easy].
    - pose proof (proj1 (holds_content _ _ _) Hr x) as E. unfold command_at in Heqo.
      rewrite lookup_fetch in Heqo. unfold Stretches.performs, operands_defined, defined.
      cbn [eval zero].
      rewrite E. repeat split; try easy. exists r. split; [|easy]. apply advances_step.
      cbn. rewrite Heqo. now destruct (r x).
  Qed.

  Lemma reader_reads : @reads numbers (fun n => n) (Some 0%N) (step target) reader.
  Proof.
    split; [exact read_move_ok|exact read_test_ok| |exact (simple_nowhere_ok target)|now intros c [=
        <-]].
    intros s l k r e Hr H. cbn [reader answer] in H. unfold command_at in H.
    rewrite lookup_fetch in H.
    cases H. inject. exists (r x). split; [now apply holds_content|]. apply halts_now. cbn.
    now rewrite Heqo.
  Qed.
End Reader.

Definition check inputs (source : RegisterMachine.program) target (h : hints) : verdict :=
  Stretches.check number_algebra (Some 0%N) (reader target) inputs source h (length target).

Theorem sound inputs source target h : check inputs source target h = Accepted ->
  forall xs, length xs = inputs ->
  agree (RegisterMachine.computes source xs) (SimpleMachine.computes target xs) (fun v => v).
Proof.
  intros H xs E. rewrite <- (map_id xs) at 2.
  exact (Stretches.sound _ _ _ _ _ _ _ _ _ (reader_reads target) H xs E).
Qed.
