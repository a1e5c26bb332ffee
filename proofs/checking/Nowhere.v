(** For each machine, a test that a label leads nowhere: an error compiles to such a label. *)
From Ctchain Require Import Machine Runs Tables Search.
From Ctchain Require Chart SimpleMachine Turing.

Definition nowhere {command} (jump : command -> control) (p : list command) : label -> bool :=
  let at_label := lookup p in
  circles (fun l => match at_label l with Some c => jump c | None => Missing end) (length p) nil.

Definition chart_nowhere {L} :=
  nowhere (fun c : Chart.command L => match c with Chart.Goto m => Jumps m | _ => Works end).
Definition simple_nowhere :=
  nowhere (fun c => match c with SimpleMachine.Goto m => Jumps m | _ => Works end).
Definition turing_nowhere :=
  nowhere (fun c => match c with Turing.Goto m => Jumps m | _ => Works end).

Local Ltac by_circles p :=
  apply circles_diverge; intros m; rewrite lookup_fetch; cbn; now destruct (fetch p m) as [[]|].

Lemma chart_nowhere_ok {L} p l s : @chart_nowhere L p l = true -> diverges (Chart.step p) (l, s).
Proof. by_circles p. Qed.

Lemma simple_nowhere_ok p l s : simple_nowhere p l = true -> diverges (SimpleMachine.step p) (l, s).
Proof. by_circles p. Qed.

Lemma turing_nowhere_ok p l t : turing_nowhere p l = true -> diverges (Turing.step p) (l, t).
Proof. by_circles p. Qed.

Lemma missing_nowhere {command} jump (p : list command) l :
  fetch p l = None -> nowhere jump p l = true.
Proof.
  unfold nowhere. rewrite <- lookup_fetch. intros H.
  destruct (length p); cbn - [lookup]; now rewrite H.
Qed.
