(** What a Turing machine takes and gives once it is a LISP0 program (report 12). *)
From Coq Require Import String List NArith FinFun.
From Ctchain Require Import Data Machine Turing.
Import ListNotations.

(** ** Numbers *)

Definition ones (n : nat) : datum := list_of (repeat (atom "1") n).

(** Several inputs become one list (6.4). *)
Definition numbers_input (inputs : list nat) : datum :=
  match inputs with [n] => ones n | _ => list_of (map ones inputs) end.

Definition number_answer (t : tape) : datum := ones (leading_ones (right_side t)).

(** ** Machines that accept or reject *)

(** [Turing.step], but a halt also gives its label. *)
Definition step_to_label (m : program) (state : label * tape) :
  outcome (label * tape) (label * tape) :=
  match step m state with Next s => Next s | Stop _ => Stop state | Undefined => Undefined end.

(** Started on the tape [t], the machine halts at this label with this tape. *)
Definition ends_in (m : program) (t : tape) : label * tape -> Prop :=
  halts (step_to_label m) (1%positive, t).

(** A machine that decides accepts if it halts at one of these labels, and else rejects. *)
Inductive decision := Undecided | Accepting (labels : list label).

Definition result_at (labels : list label) (l : label) : datum :=
  if in_dec Pos.eq_dec l labels then atom "ACCEPTED" else atom "REJECTED".

Definition with_result (d : decision) (answer : tape -> datum) '(l, t) : datum :=
  match d with Undecided => answer t | Accepting labels => Pair (result_at labels l) (answer t) end.

(** ** Tapes *)

(** [a :: squares], unless that would end in a blank. *)
Definition push (a : symbol) (squares : list symbol) : list symbol :=
  match squares with [] => if N.eqb a blank then [] else [a] | _ => a :: squares end.

Definition without_last_blanks (squares : list symbol) : list symbol := fold_right push [] squares.

Fixpoint without_first_blanks (squares : list symbol) : list symbol :=
  match squares with
  | a :: rest => if N.eqb a blank then without_first_blanks rest else squares
  | [] => []
  end.

(** The squares from the leftmost mark to the rightmost. *)
Definition contents (t : tape) : list symbol :=
  without_first_blanks (without_last_blanks (rev (left_side t) ++ scanned t :: right_side t)).

(** The atom [*], as it is spelt in the 36 symbols. *)
Definition STAR := named "Q0ZZ2AZ".

(** Each symbol has an atom of its own, and the blank has [*]. *)
Definition is_spelling (spell : symbol -> name) : Prop := Injective spell /\ spell blank = STAR.

Section Spelling.
  Variable spell : symbol -> name.

  Definition symbols (squares : list symbol) : datum :=
    list_of (map (fun a => Atom (spell a)) squares).

  (** The scanned square and those to its right. Marks to its left come first, as one list. *)
  Definition tape_input (t : tape) : datum :=
    match without_last_blanks (left_side t) with
    | [] => symbols (scanned t :: right_side t)
    | marks => Pair (symbols marks) (symbols (scanned t :: right_side t))
    end.

  Definition tape_answer (t : tape) : datum := symbols (contents t).
End Spelling.

(** The machine's own symbols 0, 1, ... have these atoms. Other symbols on the tape may have any. *)
Definition begins_with (atoms : list name) (spell : symbol -> name) : Prop :=
  forall a x, nth_error atoms (N.to_nat a) = Some x -> spell a = x.
