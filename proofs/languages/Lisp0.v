(** LISP0 without its sugar (report 6.1 and 6.2). *)
From Coq Require Import List NArith.
From Ctchain Require Import Data.

(** A function has one variable, [ARG]. *)
Inductive expression :=
| ARG
| QUOTE (d : datum)
| HEAD (e : expression)
| TAIL (e : expression)
| ATOM (e : expression)
| CONS (e1 e2 : expression)
| IFEQ (e1 e2 e3 e4 : expression) (* (IF e1 = e2 THEN e3 ELSE e4) *)
| CALL (f : name) (e : expression).

(** The name and the body of each function. The first is the program's. *)
Definition program := list (name * expression).

Fixpoint body_of (p : program) (f : name) : option expression :=
  match p with
  | nil => None
  | (g, body) :: others => if N.eqb f g then Some body else body_of others f
  end.

(** [evaluates p x e v]: where the variable is [x], the value of [e] is [v]. *)
Inductive evaluates (p : program) (x : datum) : expression -> datum -> Prop :=
| evaluates_arg : evaluates p x ARG x
| evaluates_quote d : evaluates p x (QUOTE d) d
| evaluates_head e h t : evaluates p x e (Pair h t) -> evaluates p x (HEAD e) h
| evaluates_tail e h t : evaluates p x e (Pair h t) -> evaluates p x (TAIL e) t
| evaluates_atom e v : evaluates p x e v -> evaluates p x (ATOM e) (truth (is_atom v))
| evaluates_cons e1 e2 v1 v2 :
    evaluates p x e1 v1 -> evaluates p x e2 v2 -> evaluates p x (CONS e1 e2) (Pair v1 v2)
| evaluates_then e1 e2 e3 e4 v1 v :
    evaluates p x e1 v1 -> evaluates p x e2 v1 ->
    evaluates p x e3 v -> evaluates p x (IFEQ e1 e2 e3 e4) v
| evaluates_else e1 e2 e3 e4 v1 v2 v :
    evaluates p x e1 v1 -> evaluates p x e2 v2 -> v1 <> v2 ->
    evaluates p x e4 v -> evaluates p x (IFEQ e1 e2 e3 e4) v
| evaluates_call f e body y v :
    body_of p f = Some body -> evaluates p x e y ->
    evaluates p y body v -> evaluates p x (CALL f e) v.

Definition computes (p : program) (x v : datum) : Prop :=
  match p with
  | nil => False
  | (_, body) :: _ => evaluates p x body v
  end.
