(** Flow charts with variables and expressions (report 3.4.1): the list and register machines. *)
From Coq Require Import PArith.
From Ctchain Require Import Machine.

Record language := {
  value : Type;
  constant : Type;
  unary : Type;
  binary : Type;
  value_of : constant -> value;
  apply_unary : unary -> value -> option value; (* [None] is undefined *)
  apply_binary : binary -> value -> value -> option value;
  is_true : value -> bool;
  unread : constant (* what a variable starts as, unless it is an input *)
}.

Inductive expression (L : language) :=
| Const (c : constant L)
| Var (x : variable)
| Unary (op : unary L) (e : expression L)
| Binary (op : binary L) (e1 e2 : expression L).
Arguments Const {L} & c.
Arguments Var {L} x.
Arguments Unary {L} & op e.
Arguments Binary {L} & op e1 e2.

Inductive command (L : language) :=
| Assign (x : variable) (e : expression L)
| Goto (l : label)
| If (e : expression L) (yes no : label)
| Return (e : expression L).
Arguments Assign {L} & x e.
Arguments Goto {L} l.
Arguments If {L} & e yes no.
Arguments Return {L} & e.

Fixpoint eval {L} (s : store (value L)) (e : expression L) : option (value L) :=
  match e with
  | Const c => Some (value_of L c)
  | Var x => Some (s x)
  | Unary op e => match eval s e with Some v => apply_unary L op v | None => None end
  | Binary op e1 e2 =>
      match eval s e1, eval s e2 with Some v1, Some v2 => apply_binary L op v1 v2 | _, _ => None end
  end.

Definition step {L} (p : list (command L)) (state : label * store (value L)) :=
  let (l, s) := state in
  let with_value e next := match eval s e with Some v => next v | None => Undefined end in
  match fetch p l with
  | Some (Assign x e) => with_value e (fun v => Next (Pos.succ l, update s x v))
  | Some (Goto m) => Next (m, s)
  | Some (If e yes no) => with_value e (fun v => Next (if is_true L v then yes else no, s))
  | Some (Return e) => with_value e Stop
  | None => Undefined
  end.

Definition computes {L} (p : list (command L)) (inputs : list (value L)) (answer : value L) :=
  halts (step p) (1%positive, initial inputs (value_of L (unread L))) answer.
