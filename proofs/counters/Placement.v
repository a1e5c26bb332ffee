(** Finding a macro in a program. Where it stands, the program does what the macro does. *)
From Coq Require Import Arith List PArith Lia.
From Ctchain Require Import Tactics Machine SimpleMachine Runs Instructions Macros.
Import ListNotations.

(** Which variables are the macro's counters, and which labels its places. *)
Record placement := { variables : list variable; label_of : nat -> label }.

Definition variable_of (w : placement) (i : nat) : variable := nth i (variables w) 1%positive.

Definition placed (w : placement) (i : instruction nat nat) : instruction variable label :=
  match i with
  | Inc x => Inc (variable_of w x)
  | Dec x => Dec (variable_of w x)
  | Drain x ys => Drain (variable_of w x) (map (variable_of w) ys)
  | Jump l => Jump (label_of w l)
  | Zero x yes no => Zero (variable_of w x) (label_of w yes) (label_of w no)
  end.

Definition counters_in {C P} (i : instruction C P) : list C :=
  match i with Inc x | Dec x | Zero x _ _ => [x] | Drain x ys => x :: ys | Jump _ => [] end.
Definition places_in {C P} (i : instruction C P) : list P :=
  match i with Jump l => [l] | Zero _ yes no => [yes; no] | _ => [] end.

Definition decoded_eq_dec (a b : option (instruction variable label * label)) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Section Placement.
  Variables (p : program) (command_at : label -> option command).
  Hypothesis command_at_ok : forall l, command_at l = fetch p l.

  (** The guess reads the macro and the program side by side. It needs no proof. *)
  Fixpoint pairs (body : listing) (at_place : nat) (l : label) :=
    match body, decode command_at l with
    | i :: rest, Some (found, next) =>
        let '(counters, places) := pairs rest (S at_place) next in
        (combine (counters_in i) (counters_in found) ++ counters,
         (at_place, l) :: combine (places_in i) (places_in found) ++ places)
    | _, _ => ([], [(at_place, l)])
    end.

  Definition partner (known : list (nat * positive)) (i : nat) : positive :=
    match find (fun '(j, _) => j =? i) known with Some (_, x) => x | None => 1%positive end.

  Definition guess (m : macro) (l : label) : placement :=
    let '(counters, places) := pairs (body m) 0 l in
    {| variables := map (partner counters) (seq 0 (width m)); label_of := partner places |}.

  Definition stands (body : listing) (w : placement) : bool :=
    forallb (fun l =>
      match nth_error body l with
      | Some i =>
          decoded_eq_dec (decode command_at (label_of w l)) (Some (placed w i, label_of w (S l)))
              &&&
          forallb (fun x => x <? length (variables w)) (counters_in i)
      | None => true
      end) (seq 0 (length body)) &&&
    list_eq_dec Pos.eq_dec (nodup Pos.eq_dec (variables w)) (variables w) &&& true.

  Variables (body : listing) (w : placement) (r0 : store nat).
  Hypothesis Hstands : stands body w = true.

  (** The macro's variables hold [counters], and the others are as in [r0]. *)
  Definition lays (counters : list nat) (r : store nat) : Prop :=
    map r (variables w) = counters /\ forall x, ~ In x (variables w) -> r x = r0 x.

  Let inside (i : nat) := i < length (variables w).

  Lemma stands_ok : NoDup (variables w) /\ forall l i, nth_error body l = Some i ->
    decode command_at (label_of w l) = Some (placed w i, label_of w (S l)) /\
    Forall inside (counters_in i).
  Proof.
    pose proof Hstands as H. unfold stands in H. destruct (forallb _ _) eqn:Hall; [|easy].
    destruct (list_eq_dec _ _ _) as [Hdistinct|]; [|easy].
    split; [rewrite <- Hdistinct; apply NoDup_nodup|]. intros l i E.
    rewrite forallb_forall in Hall. specialize (Hall l).
    rewrite E, in_seq in Hall. assert (l < length body) by (apply nth_error_Some; congruence).
    specialize (Hall ltac:(lia)). cases Hall. split; [easy|]. rewrite forallb_forall in Hall.
    apply Forall_forall. now intros x ?%Hall%Nat.ltb_lt.
  Qed.

  Lemma map_adjust f r xs : NoDup xs -> forall i, i < length xs ->
    map (adjust f (nth i xs 1%positive) r) xs = change f i (map r xs).
  Proof.
    unfold adjust, update. induction 1 as [|x xs Hx _ IH]; intros [|i] Hi; cbn in *; try lia.
    - rewrite Pos.eqb_refl. f_equal. apply map_ext_in. intros y Hy.
      now destruct (Pos.eqb_spec y x); subst.
    - rewrite IH by lia. destruct (Pos.eqb_spec x (nth i xs 1%positive)) as [E|]; [|easy].
      destruct Hx. rewrite E. apply nth_In. lia.
  Qed.

  Lemma lays_adjust f i counters r : inside i -> lays counters r ->
    lays (change f i counters) (adjust f (variable_of w i) r).
  Proof.
    intros Hi [<- Hothers]. split; [apply map_adjust; [apply stands_ok|easy]|].
    intros x Hx. unfold adjust, update. destruct (Pos.eqb_spec x (variable_of w i)) as [->|]; auto.
    destruct Hx. now apply nth_In.
  Qed.

  Lemma lays_counter i counters r : inside i -> lays counters r ->
    read r (variable_of w i) = counter counters i.
  Proof.
    intros Hi [<- _]. unfold read, variable_of. rewrite <- (map_nth r). apply nth_indep.
    now rewrite map_length.
  Qed.

  Lemma lays_effect i counters r : Forall inside (counters_in i) -> lays counters r ->
    lays (effect counter change i counters) (effect read adjust (placed w i) r).
  Proof.
    intros Hi H. destruct i as [x|x|x ys| |]; try easy; apply Forall_cons_iff in Hi as [Hx Hys].
    1-2: now apply lays_adjust.
    cbn. rewrite (lays_counter _ _ _ Hx H). induction Hys; now apply lays_adjust.
  Qed.

  Lemma placed_step l counters m counters' r :
    macro_step body (l, counters) = Next (m, counters') -> lays counters r ->
    exists r', advances (step p) (label_of w l, r) (label_of w m, r') /\ lays counters' r'.
  Proof.
    cbn. destruct (nth_error body l) as [i|] eqn:E; [|easy]. intros [= <- <-] H.
    apply stands_ok in E as [E Hi].
    destruct (decode_ok p _ command_at_ok _ _ _ r E) as (r' & A & Er).
    exists r'. split.
    - destruct i as [| | | |x yes no]; try exact A. cbn in A |- *.
      rewrite (lays_counter _ _ _ (Forall_inv Hi) H) in A. now destruct (counter counters x).
    - destruct (lays_effect _ _ _ Hi H) as [<- ?]. split; [now apply map_ext|].
      intros x ?. rewrite Er. auto.
  Qed.

  Lemma placed_reaches s t : reaches (macro_step body) s t -> forall r, lays (snd s) r ->
    exists r', reaches (step p) (label_of w (fst s), r) (label_of w (fst t), r') /\ lays (snd t) r'.
  Proof.
    induction 1 as [|[] [] t E _ IH]; intros r H; [eauto using reaches_refl|].
    destruct (placed_step _ _ _ _ _ E H) as (r1 & ? & (r2 & ? & ?)%IH).
    eauto using reaches_trans, advances_reaches.
  Qed.

  Lemma placed_advances s t r : advances (macro_step body) s t -> lays (snd s) r ->
    exists r', advances (step p) (label_of w (fst s), r) (label_of w (fst t), r') /\ lays (snd t)
        r'.
  Proof.
    destruct s. intros ([] & E & Hrest) H. destruct (placed_step _ _ _ _ _ E H) as (r1 & ? & H1).
    destruct (placed_reaches _ _ Hrest _ H1) as (r2 & ? & ?). eauto using advances_then.
  Qed.

  Lemma placed_stuck s t r : reaches (macro_step body) s t -> macro_step body t = Next t ->
    lays (snd s) r -> diverges (step p) (label_of w (fst s), r).
  Proof.
    intros Hrun E H. destruct (placed_reaches _ _ Hrun _ H) as (r1 & A & H1).
    apply (reaches_diverges _ _ _ A). clear A. destruct t as [l counters]. intros n. revert r1 H1.
    induction n; [easy|]. intros r1 (r2 & ? & ?)%(placed_step _ _ _ _ _ E).
    eauto using advances_lasts.
  Qed.
End Placement.
