(** A LISP0 program as a datum (report 6.1): what [ctchain expand] prints. *)
From Coq Require Import List String.
From Ctchain Require Import Data Lisp0.
Import ListNotations.

(** The atom [=], as it is spelt in the 36 symbols. *)
Definition EQUALS := atom "Q0ZZ3DZ".

(** An expression in a function whose variable is called [x]. *)
Fixpoint expression_text (x : name) (e : expression) : datum :=
  let text := expression_text x in
  match e with
  | ARG => Atom x
  | QUOTE d => list_of [atom "QUOTE"; d]
  | HEAD e => list_of [atom "HEAD"; text e]
  | TAIL e => list_of [atom "TAIL"; text e]
  | ATOM e => list_of [atom "ATOM"; text e]
  | CONS e1 e2 => list_of [atom "CONS"; text e1; text e2]
  | IFEQ e1 e2 e3 e4 =>
      list_of [atom "IF"; text e1; EQUALS; text e2; atom "THEN"; text e3; atom "ELSE"; text e4]
  | CALL f e => list_of [Atom f; text e]
  end.

(** [variable f] is what the function [f] calls its variable. *)
Definition definition_text (variable : name -> name) (definition : name * expression) : datum :=
  let (f, body) := definition in
  list_of [atom "DEFINE"; Atom f; list_of [Atom (variable f)]; EQUALS;
           expression_text (variable f) body].

Definition program_text (variable : name -> name) (p : program) : datum :=
  list_of (map (definition_text variable) p).

(** A call of a function with one of these names would read as another expression. *)
Definition keywords : list name := map named ["QUOTE"; "HEAD"; "TAIL"; "ATOM"; "CONS"; "IF"]%string.

Fixpoint calls_no_keyword (e : expression) : Prop :=
  match e with
  | ARG | QUOTE _ => True
  | HEAD e | TAIL e | ATOM e => calls_no_keyword e
  | CONS e1 e2 => calls_no_keyword e1 /\ calls_no_keyword e2
  | IFEQ e1 e2 e3 e4 =>
      calls_no_keyword e1 /\ calls_no_keyword e2 /\ calls_no_keyword e3 /\ calls_no_keyword e4
  | CALL f e => ~ In f keywords /\ calls_no_keyword e
  end.

(** Every program that can be written down is well formed. *)
Definition well_formed (p : program) : Prop := Forall (fun '(_, body) => calls_no_keyword body) p.
