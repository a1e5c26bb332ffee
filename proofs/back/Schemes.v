(** The fixed parts of the translation of section 12, as turing/compile/to_lisp0.cpp writes them.
    Nothing here is trusted: SchemeFacts.v proves what each part does. *)
From Coq Require Import String List NArith.
From Ctchain Require Import Data Machine Lisp0 TapeData.
Import ListNotations.

Definition nothing := QUOTE NIL.
Definition star := QUOTE (Atom STAR).
Definition only_star := QUOTE (list_of [Atom STAR]).
Definition mark := QUOTE (atom "1").

(** ** Commands, on the tape ((b0 b1 ...) . (a0 a1 ...)) with the head at b0 *)

Definition scan := HEAD (HEAD ARG).

Definition go_right : expression :=
  let a := TAIL ARG in
  let b := IFEQ (HEAD ARG) only_star nothing (HEAD ARG) in
  IFEQ a nothing (CONS (CONS star b) nothing) (CONS (CONS (HEAD a) b) (TAIL a)).

Definition go_left : expression :=
  let b := HEAD ARG in
  let longer := CONS (HEAD b) (TAIL ARG) in
  let a := IFEQ (TAIL ARG) nothing (IFEQ (HEAD b) star nothing longer) longer in
  CONS (IFEQ (TAIL b) nothing only_star (TAIL b)) a.

Definition print (x : name) : expression :=
  CONS (CONS (QUOTE (Atom x)) (TAIL (HEAD ARG))) (TAIL ARG).

(** ** The functions that read the input and write the answer *)

Definition RIGHT := named "RIGHT".
Definition LEFT := named "LEFT".
Definition RESULT := named "RESULT".
Definition MARKS := named "MARKS".
Definition TRIM := named "TRIM".
Definition DROP_BLANK := named "Q0ZDROPZ2DZBLANK".
Definition JOIN := named "JOIN".
Definition JOIN_ALL := named "Q0ZJOINZ2DZALL".

Definition unless_empty (e : expression) := IFEQ ARG nothing nothing e.

Definition joining : program :=
  [(JOIN_ALL, unless_empty (CALL JOIN (CONS (HEAD ARG) (CALL JOIN_ALL (TAIL ARG)))));
   (JOIN, IFEQ (HEAD ARG) nothing (IFEQ (TAIL ARG) nothing nothing (CONS star (TAIL ARG)))
            (CONS (HEAD (HEAD ARG)) (CALL JOIN (CONS (TAIL (HEAD ARG)) (TAIL ARG)))))].

Definition trimming : program :=
  [(TRIM, unless_empty (CALL DROP_BLANK (CONS (HEAD ARG) (CALL TRIM (TAIL ARG)))));
   (DROP_BLANK, IFEQ ARG only_star nothing ARG)].

Definition counting : program :=
  [(RESULT, unless_empty (IFEQ (HEAD ARG) mark (CONS mark (CALL RESULT (TAIL ARG))) nothing))].

Definition rewinding : program :=
  [(RESULT, IFEQ (HEAD ARG) only_star (CALL MARKS (TAIL ARG)) (CALL RESULT (CALL LEFT ARG)));
   (MARKS, unless_empty (IFEQ (HEAD ARG) star (CALL MARKS (TAIL ARG)) ARG));
   (LEFT, go_left)].

(** An expression, with the functions that it needs. *)
Record scheme := Scheme { text : expression; needs : program }.

Definition provides (p : program) (functions : program) : Prop :=
  Forall (fun '(f, body) => body_of p f = Some body) functions.

Definition read_number := Scheme (CONS only_star ARG) [].
Definition read_numbers := Scheme (CONS only_star (CALL JOIN_ALL ARG)) joining.
Definition read_any_numbers :=
  Scheme (CONS only_star (unless_empty (IFEQ (HEAD ARG) mark ARG (CALL JOIN_ALL ARG)))) joining.
Definition read_tape :=
  Scheme (CALL RIGHT (IFEQ ARG nothing (CONS only_star nothing)
                        (IFEQ (ATOM (HEAD ARG)) (QUOTE T)
                           (CONS only_star (CALL TRIM ARG))
                           (CONS (HEAD ARG) (CALL TRIM (TAIL ARG))))))
         ((RIGHT, go_right) :: trimming).

Definition write_number := Scheme (CALL RESULT (TAIL ARG)) counting.
Definition write_tape := Scheme (CALL RESULT ARG) rewinding.

Definition write_result (d : decision) (write : scheme) (l : label) : scheme :=
  match d with
  | Undecided => write
  | Accepting labels => Scheme (CONS (QUOTE (result_at labels l)) (text write)) (needs write)
  end.
