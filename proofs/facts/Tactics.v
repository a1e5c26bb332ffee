(** The notations and tactics that the checkers and their proofs share. *)

Notation "'let?' x := a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x pattern, right associativity).

(** Unlike [&&] and [||], these leave the right side alone when the left decides. They also take
    the result of a decision procedure. *)
Notation "a &&& b" := (if a then b else false) (at level 41, right associativity).
Notation "a ||| b" := (if a then true else b) (at level 51, right associativity).

(** Follows the hypothesis that a check went well through each [match] in it. *)
Ltac cases H :=
  repeat match type of H with
  | context [match ?x with _ => _ end] =>
      lazymatch x with
      | context [match _ with _ => _ end] => fail
      | _ => (is_var x; destruct x) || destruct x eqn:?; try discriminate H
      end
  end.

(** Uses up the equations between constructors. *)
Ltac inject :=
  repeat match goal with
  | H : ?x = ?x |- _ => clear H
  | H : _ = _ |- _ => discriminate H
  | H : Some _ = Some _ |- _ => injection H as H
  | H : inl _ = inl _ |- _ => injection H as H
  | H : (_, _) = (_, _) |- _ => injection H as ? ?
  | _ => progress subst
  end.
