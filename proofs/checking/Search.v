(** Running a symbolic state until it meets a goal, and recognising jumps that lead nowhere. *)
From Coq Require Import List PArith.
From Ctchain Require Import Tactics Machine Runs.

Fixpoint finds {state} (next : state -> option state) (goal : state -> bool) (fuel : nat) s :=
  goal s ||| match fuel with
             | 0 => false
             | S fuel => match next s with Some s' => finds next goal fuel s' | None => false end
             end.

Lemma finds_ok {state} (P : state -> Prop) next goal :
  (forall s, goal s = true -> P s) -> (forall s s', next s = Some s' -> P s' -> P s) ->
  forall fuel s, finds next goal fuel s = true -> P s.
Proof. intros Hgoal Hnext. induction fuel; cbn; intros s H; cases H; eauto. Qed.

Inductive control := Jumps (l : label) | Missing | Works.

(** The jumps from [l] go in a circle, or off the end of the program. *)
Fixpoint circles (control_at : label -> control) (fuel : nat) (seen : list label) (l : label) :=
  in_dec Pos.eq_dec l seen |||
  match fuel, control_at l with
  | _, Missing => true
  | S fuel, Jumps m => circles control_at fuel (l :: seen) m
  | _, _ => false
  end.

Section Circles.
  Context {data answer : Type} (step : label * data -> outcome (label * data) answer).
  Variables (control_at : label -> control) (d : data).
  Hypothesis control_ok : forall l,
    match control_at l with
    | Jumps m => step (l, d) = Next (m, d)
    | Missing => step (l, d) = Undefined
    | Works => True
    end.

  Lemma circles_last fuel : forall seen l n, circles control_at fuel seen l = true ->
    (forall m, In m seen -> lasts step n (m, d)) -> lasts step n (l, d).
  Proof.
    induction fuel as [|fuel IH]; cbn; intros seen l n H Hseen; specialize (control_ok l) as Hl.
    all: cases H; auto; try now apply undefined_diverges.
    induction n as [|n IHn]; [easy|]. apply (step_lasts _ _ _ _ Hl), (IH _ _ _ H).
    assert (forall m, In m seen -> lasts step n (m, d)) by eauto using (lasts_less step n (S n)).
    intros m [<-|?]; auto.
  Qed.

  Lemma circles_diverge fuel l : circles control_at fuel nil l = true -> diverges step (l, d).
  Proof. intros H n. now apply (circles_last _ _ _ _ H). Qed.
End Circles.
