(** What it means for a translation to be right, and how such claims compose. *)
From Coq Require Import Setoid.

(** The answers of [target] are the codes of the answers of [source]. So if one has none, neither
    has the other. *)
Definition agree {A B} (source : A -> Prop) (target : B -> Prop) (code : A -> B) : Prop :=
  forall w, target w <-> exists v, source v /\ w = code v.

Lemma agree_then {A B C P Q R} {f : A -> B} {g : B -> C} :
  agree P Q f -> agree Q R g -> agree P R (fun v => g (f v)).
Proof.
  intros PQ QR w. rewrite (QR w). split.
  - intros (u & (v & ? & ->)%PQ & ->). eauto.
  - intros (v & ? & ->). exists (f v). split; [apply PQ|]; eauto.
Qed.

Lemma agree_plainly {A} {P Q : A -> Prop} : agree P Q (fun v => v) <-> forall w, Q w <-> P w.
Proof. split; intros H w; rewrite (H w); split; eauto; now intros (v & ? & ->). Qed.
