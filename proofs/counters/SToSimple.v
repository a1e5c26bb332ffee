(** The checker from S to the simple machine: each instruction becomes one command, and a last one
    returns Y. *)
From Coq Require Import Arith List NArith Lia.
From Ctchain Require Import Tactics Machine SimpleMachine LanguageS Runs Agreement Simulation.
From Ctchain Require Import Tables Verdict.

Definition translated (l : label) (i : instruction) : command :=
  match i with
  | Increment v => SimpleMachine.Increment v
  | Decrement v => SimpleMachine.Decrement v
  | Dummy _ => Goto (Pos.succ l)
  | IfNotZero v m => IfZero v (Pos.succ l) m
  end.

Definition command_eq_dec (a b : option command) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition check (inputs : nat) (source : program) (target : SimpleMachine.program) (_ : unit) :=
  let command_at := lookup target in
  let exit := Pos.of_succ_nat (length source) in
  check_all (command_eq_dec (command_at exit) (Some (Return (Pos.of_succ_nat inputs))) &&& true)
    (fun l i => command_eq_dec (command_at l) (Some (translated l i)) &&&
                match i with IfNotZero _ m => Pos.leb m exit | _ => true end)
    source.

Theorem sound inputs source target h : check inputs source target h = Accepted ->
  forall xs, length xs = inputs ->
  agree (computes source xs) (SimpleMachine.computes target xs) (fun v => v).
Proof.
  intros [Hexit Hall]%check_all_ok xs <-. rewrite lookup_fetch in Hexit.
  destruct (command_eq_dec _ _) as [Hreturn|] in Hexit; [|easy].
  apply (simulation_agrees _ _ (fun s t => t = s /\ Pos.to_nat (fst s) <= S (length source))).
  2: apply catches_up_now; cbn; split; [easy|lia].
  intros [l s] t [-> Hl]. cbn in Hl |- *. destruct (fetch source l) as [i|] eqn:F.
  - assert (Pos.to_nat l - 1 < length source) by (apply nth_error_Some; unfold fetch in F;
      congruence).
    apply Hall in F. rewrite lookup_fetch in F. destruct (command_eq_dec _ _) as [E|]; [|easy].
    destruct i; eexists; (split; [apply advances_step; unfold SimpleMachine.step; now rewrite E|]).
    all: apply catches_up_now; split; [easy|]; cbn; try lia.
    apply Pos.leb_le in F. destruct (s v =? 0); lia.
  - apply nth_error_None in F. replace l with (Pos.of_succ_nat (length source)) by lia.
    eexists. split; [|easy]. apply halts_now. unfold SimpleMachine.step. now rewrite Hreturn.
Qed.
