(** From theorems about where a machine halts, to those about its tape or its number. *)
From Ctchain Require Import Data Machine Turing Agreement TapeData.

Lemma step_stops_in_place m l t t' : step m (l, t) = Stop t' -> t' = t.
Proof. cbn. destruct (fetch m l) as [[] | ]; congruence. Qed.

Lemma halts_at_some_label m s t : halts (step m) s t <-> exists l, halts (step_to_label m) s (l, t).
Proof.
  split.
  - induction 1 as [[l t] t' E | s s' t E _ [l IH]]; exists l.
    + apply halts_now. unfold step_to_label. now rewrite E, (step_stops_in_place _ _ _ _ E).
    + apply halts_later with s'; [unfold step_to_label; now rewrite E | assumption].
  - intros [l H]. change t with (snd (l, t)).
    induction H as [[l' t'] ending E | s s' ending E _ IH]; unfold step_to_label in E;
      destruct (step m _) eqn:stepped; try discriminate E; injection E as <-.
    + apply halts_now. now rewrite stepped, (step_stops_in_place _ _ _ _ stepped).
    + eauto using halts_later.
Qed.

Lemma agree_on_tapes m t (answers : datum -> Prop) answer :
  agree (ends_in m t) answers (with_result Undecided answer) ->
  agree (transforms m t) answers answer.
Proof.
  intros H w. rewrite (H w). unfold transforms, ends_in. split.
  - intros ([l t'] & ? & ->). exists t'. rewrite halts_at_some_label. eauto.
  - intros (t' & [l ?]%halts_at_some_label & ->). now exists (l, t').
Qed.

Lemma agree_on_numbers m inputs (answers : datum -> Prop) :
  agree (transforms m (tape_of inputs)) answers number_answer ->
  agree (Turing.computes m inputs) answers ones.
Proof.
  intros H w. rewrite (H w). unfold Turing.computes.
  split; [intros (t & ? & ->) | intros (? & (t & ? & <-) & ->)]; eauto.
Qed.
