(** What each of the fixed parts in Schemes.v does. *)
From Coq Require Import String List NArith.
From Ctchain Require Import Data DataFacts ListMachine Turing Lisp0 Calls.
From Ctchain Require Import TapeData Squares Schemes.
Import ListNotations.

Section Facts.
  Variables (p : program) (spell : symbol -> name).
  Hypothesis spelling : is_spelling spell.

  Notation symbols := (symbols spell).

  Definition frame (behind : list symbol) (a : symbol) (ahead : list symbol) : datum :=
    Pair (symbols (a :: behind)) (symbols ahead).

  (** The program keeps no outer blanks, so each tape has just one datum. *)
  Definition tape_datum (t : tape) : datum :=
    frame (trim (left_side t)) (scanned t) (trim (right_side t)).

  Lemma spell_eqb a b : N.eqb (spell a) (spell b) = N.eqb a b.
  Proof.
    destruct (N.eqb_spec a b) as [-> | differ]; [apply N.eqb_refl | ].
    apply N.eqb_neq. now intros ?%spelling.
  Qed.

  Lemma star_is_blank : STAR = spell blank.
  Proof. symmetry. apply spelling. Qed.

  (** Runs an expression as far as the calls and the unknown symbols allow. *)
  Ltac run :=
    cbn -[STAR named N.eqb]; change (N.eqb (named "NIL") (named "NIL")) with true;
    rewrite ?star_is_blank, ?spell_eqb, ?Bool.andb_false_r, ?Bool.andb_true_r.

  Ltac enter := eapply returns_by_body; [eassumption | ].

  (** ** Commands *)

  Lemma right_frame b s a :
    evaluates p (frame b s a) go_right (frame (push s b) (hd blank a) (tl a)).
  Proof. apply evaluates_by_running. destruct a, b; run; now destruct (N.eqb s blank). Qed.

  Lemma left_frame b s a :
    evaluates p (frame b s a) go_left (frame (tl b) (hd blank b) (push s a)).
  Proof. apply evaluates_by_running. destruct a, b; run; now destruct (N.eqb s blank). Qed.

  Lemma go_right_correct t : evaluates p (tape_datum t) go_right (tape_datum (move_right t)).
  Proof.
    unfold tape_datum; cbn [move_right left_side scanned right_side].
    rewrite <- hd_trim, <- tl_trim. apply right_frame.
  Qed.

  Lemma go_left_correct t : evaluates p (tape_datum t) go_left (tape_datum (move_left t)).
  Proof.
    unfold tape_datum; cbn [move_left left_side scanned right_side].
    rewrite <- hd_trim, <- tl_trim. apply left_frame.
  Qed.

  Lemma print_correct a t : evaluates p (tape_datum t) (print (spell a)) (tape_datum (write a t)).
  Proof. now apply evaluates_by_running. Qed.

  Lemma scan_correct t : evaluates p (tape_datum t) scan (Atom (spell (scanned t))).
  Proof. now apply evaluates_by_running. Qed.

  (** The scheme makes the answer from the final tape. *)
  Definition writes (s : scheme) (answer : tape -> datum) : Prop :=
    forall t, provides p (needs s) -> evaluates p (tape_datum t) (text s) (answer t).

  Lemma write_result_correct d s answer l :
    writes s answer -> writes (write_result d s l) (fun t => with_result d answer (l, t)).
  Proof. intros H t has. destruct d; [ | apply evaluates_cons; [constructor | ]]; now apply H. Qed.

  (** ** Tapes in and out *)

  Lemma trim_correct l : provides p trimming -> returns p TRIM (symbols l) (symbols (trim l)).
  Proof.
    intros (has_trim & (has_drop & _)%Forall_cons_iff)%Forall_cons_iff.
    induction l as [ | a l IH]; enter; [reflexivity | ].
    exists (symbols (trim l)); split; [exact IH | ]. eexists; split; [ | reflexivity].
    enter. change (trim (a :: l)) with (push a (trim l)).
    destruct (trim l); run; [now destruct (N.eqb a blank) | easy].
  Qed.

  Lemma read_tape_correct t :
    provides p (needs read_tape) ->
    evaluates p (tape_input spell t) (text read_tape) (tape_datum t).
  Proof.
    intros (has_right & has_trim)%Forall_cons_iff. destruct t as [behind s ahead].
    pose (before := frame (tl (trim behind)) (hd blank (trim behind)) (trim (s :: ahead))).
    apply evaluates_call with go_right before; [assumption | | ].
    - apply evaluates_by_running. unfold tape_input, before; cbn [left_side scanned right_side].
      destruct (trim behind); exists (symbols (trim (s :: ahead)));
        (split; [now apply (trim_correct (s :: ahead)) | ]); now run.
    - pose proof (right_frame (tl (trim behind)) (hd blank (trim behind)) (trim (s :: ahead))) as E.
      now rewrite push_hd_tl, (hd_trim (s :: ahead)), (tl_trim (s :: ahead)) in E.
  Qed.

  Lemma marks_correct l : provides p rewinding -> returns p MARKS (symbols l) (symbols (skip l)).
  Proof.
    intros (_ & (has_marks & _)%Forall_cons_iff)%Forall_cons_iff.
    induction l as [ | a l IH]; enter; [reflexivity | run]. destruct (N.eqb a blank); eauto.
  Qed.

  Lemma rewind_correct b : forall s a,
    provides p rewinding -> returns p RESULT (frame b s a) (symbols (skip (rewound b (push s a)))).
  Proof.
    intros s a has. pose proof (fun l => marks_correct l has) as marks.
    apply Forall_cons_iff in has as (has_result & (_ & (has_left &
        _)%Forall_cons_iff)%Forall_cons_iff).
    assert (left : forall b s a, returns p LEFT (frame b s a) (frame (tl b) (hd blank b) (push s
        a)))
      by (exists go_left; auto using left_frame).
    assert (at_end : forall a, returns p RESULT (frame [] blank a) (symbols (skip a))).
    { intros; enter; run. cbn. eauto. }
    revert s a. induction b as [ | next b IH]; intros.
    - destruct (N.eqb s blank) eqn:E.
      + apply N.eqb_eq in E as ->. cbn [rewound fold_left]. now rewrite skip_push_blank.
      + enter; run. rewrite E. eexists; split; [apply (left []) | ]. eauto.
    - enter; run. eexists; split; [apply (left (next :: b)) | ]. eauto.
  Qed.

  Lemma write_tape_correct : writes write_tape (tape_answer spell).
  Proof.
    intros t has. apply evaluates_by_running. unfold tape_answer. rewrite contents_rewound.
    eexists; split; [now apply rewind_correct | reflexivity].
  Qed.

  (** ** Numbers in and out *)

  Hypothesis one_is_one : named "1" = spell one.

  Lemma ones_symbols n : ones n = symbols (repeat one n).
  Proof.
    unfold ones, atom. rewrite one_is_one. induction n; [easy | now apply (f_equal (Pair _))].
  Qed.

  Lemma join_correct n a :
    provides p joining ->
    returns p JOIN (Pair (ones n) (symbols a)) (symbols (repeat one n ++ push blank a)).
  Proof.
    intros (_ & (has_join & _)%Forall_cons_iff)%Forall_cons_iff. rewrite ones_symbols.
    induction n; enter; [destruct a; now run | eexists; split; [eassumption | reflexivity]].
  Qed.

  Lemma join_all_correct inputs :
    provides p joining ->
    returns p JOIN_ALL (list_of (map ones inputs)) (symbols (trim (right_side (tape_of inputs)))).
  Proof.
    intros has. pose proof (Forall_inv has) as has_join_all; cbn beta iota in has_join_all.
    induction inputs as [ | n inputs IH]; enter; [reflexivity | ].
    eexists; split; [exact IH | ]. eexists; split; [now apply join_correct | ].
    cbn [tape_of right_side flat_map]. now rewrite <- app_assoc, trim_ones.
  Qed.

  Lemma one_number n : tape_datum (tape_of [n]) = Pair (list_of [Atom STAR]) (ones n).
  Proof.
    unfold tape_datum; cbn [tape_of left_side scanned right_side flat_map].
    rewrite app_nil_r, trim_ones, ones_symbols, star_is_blank. cbn. now rewrite app_nil_r.
  Qed.

  (** The scheme makes the tape on which the machine starts. *)
  Definition reads (s : scheme) (inputs : list nat) : Prop :=
    provides p (needs s) -> evaluates p (numbers_input inputs) (text s) (tape_datum (tape_of
        inputs)).

  Lemma read_number_correct n : reads read_number [n].
  Proof. intros _. rewrite one_number. now apply evaluates_by_running. Qed.

  Lemma read_numbers_correct inputs : length inputs <> 1 -> reads read_numbers inputs.
  Proof.
    intros several has. replace (numbers_input inputs) with (list_of (map ones inputs))
      by now destruct inputs as [ | ? []].
    apply evaluates_by_running. eexists; split; [now apply join_all_correct | ].
    now rewrite star_is_blank.
  Qed.

  Lemma read_any_numbers_correct inputs : reads read_any_numbers inputs.
  Proof.
    intros has. apply evaluates_by_running. destruct inputs as [ | n [ | n' inputs]].
    - now run.
    - rewrite one_number. now destruct n.
    - pose proof (join_all_correct (n :: n' :: inputs) has).
      destruct n; (eexists; split; [eassumption | now rewrite star_is_blank]).
  Qed.

  Lemma count_correct l : provides p counting ->
  returns p RESULT (symbols l) (ones (leading_ones l)).
  Proof.
    intros (has_result & _)%Forall_cons_iff.
    induction l as [ | a l IH]; enter; [reflexivity | run].
    rewrite one_is_one, spell_eqb. destruct (N.eqb a one); [ | reflexivity].
    eexists; split; [exact IH | reflexivity].
  Qed.

  Lemma write_number_correct : writes write_number number_answer.
  Proof.
    intros t has. apply evaluates_by_running. unfold number_answer. rewrite <- leading_ones_trim.
    eexists; split; [now apply count_correct | reflexivity].
  Qed.
End Facts.
