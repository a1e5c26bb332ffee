(** What a checker answers, and how a certificate asks it. *)
From Coq Require Import List NArith Lia.
From Ctchain Require Import Machine.

(** Label 0 stands for the start of the program. *)
Inductive verdict := Accepted | Refused (at_label : N).

Fixpoint check_from {A} (check : label -> A -> bool) (l : label) (items : list A) : verdict :=
  match items with
  | nil => Accepted
  | item :: rest => if check l item then check_from check (Pos.succ l) rest else Refused (Npos l)
  end.

Definition check_all {A} (start : bool) (check : label -> A -> bool) (items : list A) : verdict :=
  if start then check_from check 1%positive items else Refused 0.

Lemma check_from_ok {A} check (items : list A) : forall first i item l,
  check_from check first items = Accepted -> nth_error items i = Some item ->
  Pos.to_nat l = Pos.to_nat first + i -> check l item = true.
Proof.
  induction items as [|a rest IH]; intros first [|i] item l; cbn; try easy.
  all: destruct (check first a) eqn:E; [|easy]; intros H Hi Hl.
  - replace l with first by lia. congruence.
  - apply (IH _ i _ _ H Hi). lia.
Qed.

Lemma check_all_ok {A} start check (items : list A) : check_all start check items = Accepted ->
  start = true /\ forall l item, fetch items l = Some item -> check l item = true.
Proof.
  destruct start; [|easy]. intros H. split; [easy|].
  intros l item E. apply (check_from_ok _ _ _ _ _ _ H E). lia.
Qed.

(** Proves [check ... = Accepted] by running the checker. The kernel runs it again at [Qed]. *)
Tactic Notation "run_checker" ident(translation) :=
  lazymatch goal with |- ?check = Accepted =>
    lazymatch eval vm_compute in check with
    | Accepted => vm_cast_no_check (eq_refl Accepted)
    | Refused ?l => fail "refused:" translation "at label" l
    end
  end.
