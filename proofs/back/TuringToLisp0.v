(** The checker for the translation of section 12. It needs no hints: it finds the pairs of labels
    and pipelines by a search that is not trusted, and then checks that each is borne out. *)
From Coq Require Import FMapPositive String List NArith.
From Ctchain Require Import Tactics Data Machine Turing Lisp0 Agreement Tables Verdict.
From Ctchain Require Import TapeData Endings Schemes SchemeFacts Spellings.
From Ctchain Require Import Pipelines InStep Functions Pairing.
Import ListNotations.

Definition pairing := PositiveMap.t (list pipeline).

Definition pipelines_at (found : pairing) (l : label) : list pipeline :=
  match PositiveMap.find l found with Some Ks => Ks | None => [] end.

Definition holds (found : pairing) (pair : label * pipeline) : bool :=
  in_dec (list_eq_dec N.eq_dec) (snd pair) (pipelines_at found (fst pair)) &&& true.

Section Search.
  Variable successors : label -> pipeline -> option (list (label * pipeline)).

  (** A wrong program may have ever longer pipelines at one label. *)
  Definition most_pipelines := 200.

  Definition visit '(found, waiting) : pairing * list (label * pipeline) :=
    match waiting with
    | [] => (found, [])
    | (l, K) :: others =>
        let known := pipelines_at found l in
        if holds found (l, K) ||| Nat.leb most_pipelines (length known) then (found, others)
        else (PositiveMap.add l (K :: known) found,
              match successors l K with Some pairs => pairs ++ others | None => others end)
    end.

  (** Makes up to 2 ^ depth visits. *)
  Fixpoint search (depth : nat) (progress : pairing * list (label * pipeline)) :=
    match depth, snd progress with
    | _, [] => progress
    | 0, _ => visit progress
    | S depth, _ => search depth (search depth progress)
    end.
End Search.

Section Checker.
  Variables (source : Turing.program) (target : Lisp0.program) (atoms : list name) (d : decision).

  Section Schemes.
    Variables (start finish : scheme).

    Section Found.
      Variables (command_at : label -> option Turing.command) (found : pairing).
      Variable next : label -> pipeline -> option (list (label * pipeline)).

      Definition is_found (pair : label * pipeline) : bool :=
        command_at (fst pair) &&& holds found pair.

      Definition check_label (l : label) (_ : Turing.command) : bool :=
        forallb (fun K => match next l K with Some pairs => forallb is_found pairs | None =>
            false end)
                (pipelines_at found l).

      Lemma found_is_closed l K :
        (forall l c, command_at l = Some c -> check_label l c = true) -> is_found (l, K) = true ->
        exists pairs, next l K = Some pairs /\ Forall (fun '(l, K) => is_found (l, K) = true) pairs.
      Proof.
        unfold is_found at 1, holds; cbn [fst snd]. intros each H.
        destruct (in_dec _ _ _) as [listed | ], (command_at l) eqn:command; try easy.
        apply (proj1 (forallb_forall _ _) (each _ _ command)) in listed.
        destruct (next l K) as [pairs | ]; [exists pairs | easy]. split; [reflexivity | ].
        apply Forall_forall. intros [l' K']. apply (proj1 (forallb_forall _ _) listed).
      Qed.
    End Found.

    Definition check_schemes : verdict :=
      match target with
      | (_, CALL first e) :: _ =>
          let command_at := lookup source in
          let body := bodies target in
          let next := successors command_at body atoms (write_result d finish) in
          let depth := Nat.log2 (length source) + 10 in
          let found := fst (search next depth (PositiveMap.empty _, [(1%positive, [first])])) in
          check_all (expression_eq_dec e (text start) &&& has_functions body (needs start) &&&
                     is_found command_at found (1%positive, [first]))
                    (check_label command_at found next) source
      | _ => Refused 0
      end.

    Lemma check_schemes_sound spell answer input t :
      check_schemes = Accepted -> is_spelling spell -> begins_with atoms spell ->
      (provides target (needs start) -> evaluates target input (text start) (tape_datum spell t)) ->
      writes target spell finish answer ->
      agree (ends_in source t) (Lisp0.computes target input) (with_result d answer).
    Proof.
      unfold check_schemes, Lisp0.computes. intros H spelling own reads writes w.
      destruct target as [ | [execute [ | | | | | | | first e]] others] eqn:E; try easy.
      rewrite <- E in *. cbv zeta in H. set (found := fst (search _ _ _)) in H.
      apply check_all_ok in H as [started each]. setoid_rewrite <- lookup_fetch in each.
      destruct (has_functions _ _) eqn:has, (expression_eq_dec _ _) as [-> | ]; try easy.
      apply (has_functions_correct _ _ (bodies_correct target)), reads in has.
      rewrite (call_delivers _ _ _ _ _ _ has).
      pose (paired l K := is_found (lookup source) found (l, K) = true).
      apply (same_answers _ _ _ (stands_for spell paired)); [ | now split].
      intros K x [l t'] [(pairs & ? & ?)%(found_is_closed _ _ _ _ _ each) is_tape]. cbn in is_tape.
      subst x. eapply successors_correct;
        eauto using lookup_fetch, bodies_correct, write_result_correct.
    Qed.
  End Schemes.

  (** The atoms differ, and the first ones are these. *)
  Definition atoms_begin (first : list name) : bool :=
    list_eq_dec N.eq_dec (firstn (length first) atoms) first &&&
    list_eq_dec N.eq_dec (nodup N.eq_dec atoms) atoms &&& true.

  Lemma atoms_begin_correct first :
    atoms_begin first = true -> NoDup atoms /\ exists others, atoms = first ++ others.
  Proof.
    unfold atoms_begin. intros H.
    destruct (list_eq_dec _ _ _) as [begins | ]; [ | easy].
    destruct (list_eq_dec _ _ _) as [distinct | ]; [ | easy].
    split; [rewrite <- distinct; apply NoDup_nodup | ].
    exists (skipn (length first) atoms). rewrite <- begins at 1. now rewrite firstn_skipn.
  Qed.

  (** ** Machines over tapes *)

  (** The test of the atoms is there so that the theorem cannot be empty: some spelling fits. *)
  Definition check_tapes : verdict :=
    if atoms_begin [STAR] then check_schemes read_tape write_tape else Refused 0.

  Theorem tapes_sound : check_tapes = Accepted ->
    forall spell t, is_spelling spell -> begins_with atoms spell ->
    agree (ends_in source t) (Lisp0.computes target (tape_input spell t))
          (with_result d (tape_answer spell)).
  Proof.
    unfold check_tapes. intros H spell t ? ?. cases H.
    eapply check_schemes_sound; eauto using read_tape_correct, write_tape_correct.
  Qed.

  Theorem some_spelling_fits :
    check_tapes = Accepted -> exists spell, is_spelling spell /\ begins_with atoms spell.
  Proof.
    unfold check_tapes. destruct (atoms_begin _) eqn:H; [intros _ | easy].
    apply atoms_begin_correct in H as (distinct & others & ->).
    eauto using spelling_from_is_spelling, spelling_from_begins.
  Qed.

  (** ** Machines over numbers *)

  (** How many numbers the machine reads. With 0 it has no [read] line, and takes any number. *)
  Variable inputs : nat.

  Definition reader := match inputs with 0 => read_any_numbers | 1 => read_number | _ =>
      read_numbers end.

  Definition check_numbers : verdict :=
    if atoms_begin [STAR; named "1"] then check_schemes reader write_number else Refused 0.

  Lemma reader_correct spell xs : is_spelling spell -> named "1" = spell one ->
    inputs = 0 \/ length xs = inputs -> reads target spell reader xs.
  Proof.
    intros ? ? count. unfold reader. destruct inputs as [ | [ | ]].
    - now apply read_any_numbers_correct.
    - destruct count, xs as [ | x [ | ]]; try easy. now apply read_number_correct.
    - apply read_numbers_correct; try assumption. destruct count; congruence.
  Qed.

  Theorem numbers_sound : check_numbers = Accepted -> forall xs, inputs = 0 \/ length xs = inputs ->
    agree (ends_in source (tape_of xs)) (Lisp0.computes target (numbers_input xs))
          (with_result d number_answer).
  Proof.
    unfold check_numbers. destruct (atoms_begin _) eqn:begin; [intros H xs count | easy].
    apply atoms_begin_correct in begin as (distinct & others & E).
    assert (is_spelling (spelling_from atoms) /\ named "1" = spelling_from atoms one) as [? ?].
    { rewrite E in *. split; [now apply spelling_from_is_spelling | reflexivity]. }
    eapply check_schemes_sound; eauto using spelling_from_begins.
    - now apply reader_correct.
    - now apply write_number_correct.
  Qed.
End Checker.

(** The form in which it goes on from the other checkers. *)
Corollary plain_numbers_sound source target atoms inputs :
  check_numbers source target atoms Undecided inputs = Accepted ->
  forall xs, inputs = 0 \/ length xs = inputs ->
  agree (Turing.computes source xs) (Lisp0.computes target (numbers_input xs)) ones.
Proof.
  intros H xs count. now apply agree_on_numbers, agree_on_tapes, (numbers_sound _ _ _ _ _ H).
Qed.
