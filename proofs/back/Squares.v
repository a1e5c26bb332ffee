(** Facts about lists of squares and their outer blanks. *)
From Coq Require Import List NArith.
From Ctchain Require Import Turing TapeData.
Import ListNotations.

Notation trim := without_last_blanks.
Notation skip := without_first_blanks.

Lemma hd_push a l : hd blank (push a l) = a.
Proof. destruct l; cbn; [now destruct (N.eqb_spec a blank) | easy]. Qed.

Lemma tl_push a l : tl (push a l) = l.
Proof. destruct l; cbn; [now destruct (N.eqb a blank) | easy]. Qed.

Lemma hd_trim l : hd blank (trim l) = hd blank l.
Proof. destruct l; [easy | apply hd_push]. Qed.

Lemma tl_trim l : tl (trim l) = trim (tl l).
Proof. destruct l; [easy | apply tl_push]. Qed.

Lemma push_one l : push one l = one :: l.
Proof. now destruct l. Qed.

Lemma push_hd_tl l : push (hd blank (trim l)) (tl (trim l)) = trim l.
Proof. rewrite hd_trim, tl_trim. now destruct l. Qed.

Lemma trim_ones n l : trim (repeat one n ++ l) = repeat one n ++ trim l.
Proof.
  induction n as [ | n IH]; [easy | ]. cbn. fold (trim (repeat one n ++ l)).
  now rewrite push_one, IH.
Qed.

Lemma leading_ones_trim l : leading_ones (trim l) = leading_ones l.
Proof.
  induction l as [ | a l IH]; [easy | ]. cbn. fold (trim l). rewrite <- IH.
  destruct (trim l); cbn; [now destruct (N.eqb_spec a blank) as [-> | ] | easy].
Qed.

Lemma skip_push_blank l : skip (push blank l) = skip l.
Proof. now destruct l. Qed.

(** The right side, once the head has gone over these squares to its left. *)
Definition rewound (behind ahead : list symbol) : list symbol :=
  fold_left (fun ahead a => push a ahead) behind ahead.

Lemma rewound_trim behind :
  forall ahead, skip (rewound (trim behind) ahead) = skip (rewound behind ahead).
Proof.
  unfold rewound. induction behind as [ | a behind IH]; intros ahead; [easy | ].
  cbn. fold (trim behind). rewrite <- IH. destruct (trim behind); [cbn | easy].
  destruct (N.eqb_spec a blank) as [-> | ]; [now rewrite skip_push_blank | easy].
Qed.

Lemma contents_rewound t :
  contents t = skip (rewound (trim (left_side t)) (push (scanned t) (trim (right_side t)))).
Proof.
  rewrite rewound_trim. unfold contents, without_last_blanks.
  now rewrite fold_right_app, fold_left_rev_right.
Qed.
