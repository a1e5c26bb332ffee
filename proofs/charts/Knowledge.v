(** What a target's registers hold, as expressions over the source's variables. *)
From Coq Require Import FMapPositive List PArith.
From Ctchain Require Import Tactics Machine Chart Terms.

Section Knowledge.
  Context {L : language} (A : algebra L) (code : value L -> nat).
  (** What a register holds when nothing else is said, if that is known. *)
  Variable resting : option (constant L).

  Definition knowledge := PositiveMap.t (expression L).

  Definition get (k : knowledge) (x : variable) : option (expression L) :=
    match PositiveMap.find x k with Some e => Some e | None => option_map Const resting end.
  Definition set (k : knowledge) (x : variable) (e : expression L) : knowledge :=
    PositiveMap.add x e k.

  Definition holds (s : store (value L)) (k : knowledge) (r : store nat) : Prop :=
    forall x e, get k x = Some e -> option_map code (eval s e) = Some (r x).

  Lemma get_set k x e y : get (set k x e) y = if Pos.eqb y x then Some e else get k y.
  Proof.
    unfold get, set. destruct (Pos.eqb_spec y x) as [->|?].
    - now rewrite PositiveMap.gss.
    - now rewrite PositiveMap.gso.
  Qed.

  Lemma holds_set s k r x e n : holds s k r -> option_map code (eval s e) = Some n ->
    holds s (set k x e) (update r x n).
  Proof.
    intros H E y e'. rewrite get_set. unfold update. destruct (Pos.eqb y x); [congruence|apply H].
  Qed.

  (** Between commands: each live variable's register holds it, and the others rest. *)
  Definition knowing (live : list variable) : knowledge :=
    fold_right (fun x k => set k x (Var x)) (PositiveMap.empty _) live.

  Lemma get_knowing live x e : get (knowing live) x = Some e ->
    In x live /\ e = Var x \/ ~ In x live /\ option_map Const resting = Some e.
  Proof.
    induction live as [|y live IH]; cbn [knowing fold_right In].
    - unfold get. rewrite PositiveMap.gempty. auto.
    - rewrite get_set. destruct (Pos.eqb_spec x y); [left|]; intuition congruence.
  Qed.

  Definition has (k : knowledge) (x : variable) (e : expression L) : bool :=
    match get k x with Some e' => term_eq_dec A e' e &&& true | None => false end.

  Lemma has_ok k x e : has k x e = true -> get k x = Some e.
  Proof. unfold has. intros H. cases H. congruence. Qed.

  (** Whether [k] is as it should be between commands, once each [x] has become [now x]. *)
  Definition fits (live : list variable) (now : variable -> expression L) (k : knowledge) : bool :=
    forallb (fun x => has k x (now x)) live &&&
    match resting with
    | Some c => forallb (fun '(x, _) => has k x (Const c) ||| in_dec Pos.eq_dec x live &&& true)
                  (PositiveMap.elements k)
    | None => true
    end.

  Lemma fits_ok live now k s s' r : fits live now k = true -> holds s k r ->
    (forall x, eval s (now x) = Some (s' x)) -> holds s' (knowing live) r.
  Proof.
    unfold fits. intros F H E x e. destruct (forallb _ live) eqn:Hlive; [|easy].
    rewrite forallb_forall in Hlive. intros [[Hin ->]|[Hout Hrest]]%get_knowing.
    - now rewrite <- (H _ _ (has_ok _ _ _ (Hlive x Hin))), E.
    - destruct resting as [c|] eqn:R; [|easy]. injection Hrest as <-. apply (H x (Const c)).
      destruct (PositiveMap.find x k) eqn:Hx; [|unfold get; now rewrite Hx, R].
      apply PositiveMap.elements_correct, (proj1 (forallb_forall _ _) F) in Hx.
      cases Hx; [now apply has_ok|easy].
  Qed.
End Knowledge.
Arguments knowledge : clear implicits.
