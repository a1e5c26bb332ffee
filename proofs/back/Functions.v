(** Looking at a LISP0 program: finding a function quickly, and comparing expressions. *)
From Coq Require Import FMapPositive List NArith Lia.
From Ctchain Require Import Tactics DataFacts Lisp0 Schemes Pipelines.

Definition expression_eq_dec (e1 e2 : expression) : {e1 = e2} + {e1 <> e2}.
Proof. decide equality; auto using datum_eq_dec, N.eq_dec. Defined.

(** [body_of], after building a search tree once. *)
Definition bodies (p : program) : Data.name -> option expression :=
  let add '(f, body) := PositiveMap.add (N.succ_pos f) body in
  let table := fold_right add (PositiveMap.empty _) p in
  fun f => PositiveMap.find (N.succ_pos f) table.

Lemma bodies_correct p f : bodies p f = body_of p f.
Proof.
  unfold bodies. induction p as [ | [g body] p IH]; cbn; [apply PositiveMap.gempty | ].
  destruct (N.eqb_spec f g) as [-> | differ]; [apply PositiveMap.gss | ].
  rewrite PositiveMap.gso; [exact IH | ].
  intros E%(f_equal Pos.pred_N). now rewrite !N.pos_pred_succ in E.
Qed.

Section Lookup.
  Variables (p : program) (body : Data.name -> option expression).
  Hypothesis body_correct : forall f, body f = body_of p f.

  Definition has_body (f : Data.name) (wanted : expression) : bool :=
    match body f with Some e => expression_eq_dec e wanted &&& true | None => false end.

  Lemma has_body_correct f e : has_body f e = true -> body_of p f = Some e.
  Proof. unfold has_body. rewrite body_correct. intros H. cases H. congruence. Qed.

  Definition has_functions : program -> bool := forallb (fun '(f, e) => has_body f e).

  Lemma has_functions_correct functions : has_functions functions = true -> provides p functions.
  Proof.
    intros H. apply Forall_forall. intros [f e] listed.
    now apply has_body_correct, (proj1 (forallb_forall _ _) H (f, e)).
  Qed.
End Lookup.

(** For an expression [(f (g ... x))] that is nothing but calls, the pipeline [... g, f] before
    [K]. *)
Fixpoint calls_before (e : expression) (K : pipeline) : option pipeline :=
  match e with ARG => Some K | CALL f e => calls_before e (f :: K) | _ => None end.

Lemma calls_before_leads p x e : forall K K', calls_before e K = Some K' -> leads p x e K K' x.
Proof.
  induction e; cbn; intros K K' H; inject; auto using leads_value, leads_call, evaluates_arg.
Qed.
