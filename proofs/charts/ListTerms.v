(** The list machine's expressions, in the form in which the register machine builds them. *)
From Ctchain Require Import Data Chart ListMachine DataFacts Terms.

Canonical lists.
Notation term := (expression lists).

Definition list_term_eq_dec : forall a b : term, {a = b} + {a <> b}.
Proof. apply expression_eq_dec; [exact datum_eq_dec|decide equality..]. Defined.

Definition selects (e : term) : bool :=
  match e with Unary Head _ | Unary Tail _ => true | _ => false end.

(** The target builds a quoted list from its atoms. *)
Definition fold_quoted (op : combiner) (a b : term) : term :=
  match op, a, b with
  | Cons, Const head, Const tail => Const (Pair head tail)
  | _, _, _ => Binary op a b
  end.

Definition as_relation (e : term) : bool * term :=
  match e with
  | Unary IsAtom _ | Binary Same _ _ => (false, e)
  | _ => (true, Binary Same e (Const NIL))
  end.

Lemma selects_ok s (e : term) : selects e = false -> operands_defined s e -> defined s e.
Proof.
  destruct e as [| |[] a|[] a b]; cbn; unfold defined; cbn; now repeat destruct (eval s _).
Qed.

Lemma fold_quoted_ok s op a b : eval s (fold_quoted op a b) = eval s (Binary op a b : term).
Proof. now destruct op, a, b. Qed.

Lemma as_relation_ok s e :
  truth_of s e = option_map (xorb (fst (as_relation e))) (truth_of s (snd (as_relation e))).
Proof.
  assert (forall o, o = option_map (xorb false) o) by now intros [[]|].
  assert (truth_of s e = option_map (xorb true) (truth_of s (Binary Same e (Const NIL)))).
  { unfold truth_of. cbn - [NIL]. destruct (eval s e); cbn - [NIL]; now rewrite ?truth_is_true. }
  unfold as_relation. destruct e as [| |[]|[]]; auto.
Qed.

Definition list_algebra : algebra lists := {|
  term_eq_dec := list_term_eq_dec;
  risky := selects; risky_ok := selects_ok;
  fold := fold_quoted; fold_ok := fold_quoted_ok;
  canonical := as_relation; canonical_ok := as_relation_ok
|}.
