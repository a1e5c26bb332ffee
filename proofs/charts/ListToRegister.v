(** The checker from the list machine to the register machine (report 10.3).

    Each live register holds the code of its list. A code is never computed: registers hold list
    expressions, and the laws of the coding turn the target's operators into the source's. *)
From Coq Require Import Arith List NArith Lia.
From Ctchain Require Import Tactics Data Machine Chart ListMachine RegisterMachine DataFacts Runs.
From Ctchain Require Import Agreement Tables Verdict Nowhere Terms Knowledge Stretches ListTerms.

Section Reader.
  Variable target : RegisterMachine.program.
  Let command_at := lookup target.
  Let nowhere := chart_nowhere target.
  Notation holds := (@holds lists code None).
  Notation performs := (@performs lists code None (step target)).

  (** The list whose code a register or a constant is. *)
  Let decoded (k : knowledge lists) (e : expression numbers) : option term :=
    match e with
    | Var x => get None k x
    | Const c => if N.odd c then Some (Const (Atom (N.div2 c))) else None
    | _ => None
    end.

  Let is (a : option term) (b : term) : bool :=
    match a with Some a => list_term_eq_dec a b &&& true | None => false end.

  Let read_test (l : label) (k : knowledge lists) : option (term * label * label) :=
    match command_at l with
    | Some (If (Binary Equal (Binary Modulo y (Const 2%N)) (Const 0%N)) even odd) =>
        let? a := decoded k y in Some (Unary IsAtom a, odd, even)
    | Some (If (Binary Equal y z) yes no) =>
        let? a := decoded k y in let? b := decoded k z in Some (Binary Same a b, yes, no)
    | _ => None
    end.

  (** [first] or [second], behind a test that sends atoms nowhere. *)
  Let read_selection (k : knowledge lists) (c : term) (yes no : label) :=
    match c, command_at no with
    | Unary IsAtom a, Some (Assign x (Unary op y)) =>
        let e : term := Unary (match op with First => Head | Second => Tail end) a in
        if is (decoded k y) a &&& nowhere yes then Some (e, Pos.succ no, set k x e) else None
    | _, _ => None
    end.

  (** The two sides of a test that assign T and NIL. *)
  Let read_truth (k : knowledge lists) (c : term) (yes no : label) :=
    match command_at yes, command_at (Pos.succ yes), command_at no with
    | Some (Assign x y), Some (Goto done), Some (Assign x' z) =>
        if Pos.eq_dec x x' &&& Pos.eq_dec done (Pos.succ no) &&&
           is (decoded k y) (Const T) &&& is (decoded k z) (Const NIL)
        then Some (c, done, set k x c) else None
    | _, _, _ => None
    end.

  Let read_value (k : knowledge lists) (e : expression numbers) : option term :=
    match e with
    | Binary Pairing y z =>
        let? a := decoded k y in let? b := decoded k z in Some (fold_quoted Cons a b)
    | _ => decoded k e
    end.

  Let nothing : term := Const NIL.

  Let read_move (l : label) (k : knowledge lists) : option (term * label * knowledge lists) :=
    match command_at l with
    | Some (Goto m) => Some (nothing, m, k)
    | Some (Assign x e) => let? a := read_value k e in Some (nothing, Pos.succ l, set k x a)
    | _ => let? (c, yes, no) := read_test l k in
           match read_selection k c yes no with None => read_truth k c yes no | found => found end
    end.

  Definition reader : reader lists := {|
    move := read_move;
    test l k := let? found := read_test l k in Some (found, k);
    answer l k := match command_at l with Some (Return e) => decoded k e | _ => None end;
    stuck := nowhere
  |}.

  Section Sound.
    Variables (s : store datum) (k : knowledge lists) (r : store nat).
    Hypothesis Hr : holds s k r.

    Let codes (a : term) (e : expression numbers) : Prop :=
      exists v, @eval lists s a = Some v /\ @eval numbers r e = Some (code v).

    Lemma decoded_ok e a : decoded k e = Some a -> codes a e.
    Proof.
      destruct e as [c|x| |]; cbn; try easy.
      - intros H. cases H. inject. eexists. split; [easy|]. cbn [eval code value_of numbers lists].
        f_equal. pose proof (N.div2_odd c) as E. rewrite Heqb in E. cbn [N.b2n] in E. lia.
      - intros H%Hr. destruct (eval _ a) as [v|] eqn:E; [|easy]. now exists v.
    Qed.

    Lemma is_ok e a : is (decoded k e) a = true -> codes a e.
    Proof. unfold is. intros H. cases H. subst. now apply decoded_ok. Qed.

    Lemma read_value_ok e a : read_value k e = Some a -> codes a e.
    Proof.
      destruct e as [| | |[] y z]; try apply decoded_ok. cbn - [fold_quoted].
      destruct (decoded k y) as [b|] eqn:Y, (decoded k z) as [c|] eqn:Z; try easy.
      intros H. replace a with (fold list_algebra Cons b c) by now injection H.
      apply decoded_ok in Y as (v & V & Y), Z as (w & W & Z). exists (Pair v w).
      rewrite fold_ok. cbn [eval]. now rewrite V, W, Y, Z.
    Qed.

    Lemma assign_ok l x e v : command_at l = Some (Assign x e) -> @eval numbers r e = Some v ->
      step target (l, r) = Next (Pos.succ l, update r x v).
    Proof. unfold command_at, step. rewrite lookup_fetch. now intros -> ->. Qed.

    Lemma goto_ok l m r' : command_at l = Some (Goto m) -> step target (l, r') = Next (m, r').
    Proof. unfold command_at, step. rewrite lookup_fetch. now intros ->. Qed.

    Lemma read_test_shape l found : read_test l k = Some found -> exists y z yes no,
      command_at l = Some (@If numbers (Binary Equal y z) yes no) /\
      ((exists a b, codes a y /\ codes b z /\ found = (Binary Same a b, yes, no)) \/
       (exists a y', codes a y' /\ y = @Binary numbers Modulo y' (Const 2%N) /\ z = Const 0%N /\
                     found = (Unary IsAtom a, no, yes))).
    Proof. unfold read_test. intros H. cases H; inject; eauto 20 using decoded_ok. Qed.

    Lemma read_test_ok l c yes no : read_test l k = Some (c, yes, no) -> exists b,
      @eval lists s c = Some (truth b) /\ step target (l, r) = Next (if b then yes else no, r).
    Proof.
      intros (y & z & l1 & l2 & F & H)%read_test_shape.
      unfold command_at in F. rewrite lookup_fetch in F. unfold step. rewrite F.
      destruct H as [(a & b & (v & V & Y) & (w & W & Z) & ?)|(a & y' & (v & V & Y) & ? & ? & ?)];
        inject; cbn [eval]; rewrite V, Y, ?W, ?Z; eexists; (split; [easy|]).
      - cbn. rewrite code_same. now destruct (same v w).
      - change (apply_binary numbers Modulo (code v) _) with (Some (code v mod 2)).
        rewrite code_parity. now destruct (is_atom v).
    Qed.

    Lemma read_selection_ok l c yes no e m k' : read_test l k = Some (c, yes, no) ->
      read_selection k c yes no = Some (e, m, k') -> performs s (l, r) e (fun _ => m) k'.
    Proof.
      intros (b & C & Hstep)%read_test_ok H. unfold read_selection in H.
      destruct c as [| |[] a|]; try easy.
      destruct (command_at no) as [[x [| |op y|]| | |]|] eqn:F; try easy.
      destruct (is _ a) eqn:Y, (nowhere yes) eqn:N; try easy. inject.
      apply is_ok in Y as (v & V & Y). split; [cbn; congruence|]. cbn [eval] in *. rewrite V in *.
      destruct v as [?|head tail], b; try easy.
      { destruct op; exact (step_diverges _ _ _ Hstep (chart_nowhere_ok target yes r N)). }
      eapply assign_ok in F; [|cbn [eval]; rewrite Y; apply project_pair].
      destruct op; eexists; (split; [eexists; eauto using reaches_step, reaches_refl|]).
      all: apply holds_set; [easy|]; cbn [eval]; now rewrite V.
    Qed.

    Lemma read_truth_ok l c yes no e m k' : read_test l k = Some (c, yes, no) ->
      read_truth k c yes no = Some (e, m, k') -> performs s (l, r) e (fun _ => m) k'.
    Proof.
      intros (b & C & Hstep)%read_test_ok. unfold read_truth. unfold truth in C.
      (* With T and NIL left in, tactics would try to work out their codes. *)
      revert C. generalize T, NIL. intros if_true if_false C H. cases H. inject.
      split; [apply defined_operands; congruence|]. rewrite C.
      repeat match goal with H : is _ _ = true |- _ => apply is_ok in H as (? & [= <-] & ?) end.
      eexists. split; [eexists; split; [exact Hstep|]|apply holds_set; [exact Hr|now rewrite C]].
      destruct b; (eapply reaches_step; [eapply assign_ok; eassumption|]);
        eauto using reaches_step, reaches_refl, goto_ok.
    Qed.
  End Sound.

  Lemma read_move_ok s l k r e m k' : holds s k r -> read_move l k = Some (e, m, k') ->
    performs s (l, r) e (fun _ => m) k'.
  Proof.
    unfold read_move. intros Hr H.
    cases H; inject; eauto using read_selection_ok, read_truth_ok; (split; [easy|]).
    - edestruct read_value_ok as (v & V & ?); [eassumption..|]. eexists.
      split; [eauto using advances_step, assign_ok|]. apply holds_set; [exact Hr|now rewrite V].
    - exists r. auto using advances_step, goto_ok.
  Qed.

  Lemma reader_reads : @reads lists code None (step target) reader.
  Proof.
    split; cbn [reader move test answer stuck]; try easy.
    - exact read_move_ok.
    - intros s l k r e yes no k' Hr H. cases H. inject.
      edestruct read_test_ok as (b & C & ?); [eassumption..|].
      assert (defined s e) by congruence. repeat split; auto using defined_operands.
      rewrite C. exists r. cbn [is_true lists]. rewrite truth_is_true. auto using advances_step.
    - intros s l k r e Hr H. unfold command_at in H. rewrite lookup_fetch in H. cases H.
      destruct (decoded_ok _ _ _ Hr _ _ H) as (v & ? & E). exists v. split; [easy|].
      apply halts_now. unfold step. now rewrite Heqo, E.
    - exact (chart_nowhere_ok target).
  Qed.
End Reader.

Definition check inputs (source : ListMachine.program) target (h : hints) : verdict :=
  Stretches.check list_algebra None (reader target) inputs source h (length target).

Theorem sound inputs source target h : check inputs source target h = Accepted ->
  forall xs, length xs = inputs ->
  agree (ListMachine.computes source xs) (RegisterMachine.computes target (map code xs)) code.
Proof. apply Stretches.sound, reader_reads. Qed.
