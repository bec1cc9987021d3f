(* What carries a sentence from its inner reading, in which it was proved, to its statement.

   Every symbol of a statement has a lemma here that relates it to the kernel's term for it. The
   lemma for a whole sentence is these, applied to each other in the shape of the sentence. *)

From Coq Require Import Bool Arith RIneq Lra.
From Coq Require Import ClassicalEpsilon FunctionalExtensionality PropExtensionality.
From Racproofs Require Import Definitions Logic.
Local Open Scope R_scope.

Local Infix "~>" := Arrow (at level 60, right associativity).

Fixpoint related (s : sort) : inner s -> outer s -> Prop :=
  match s with
  | Bit => fun p b => p <-> b = true
  | Formula => iff
  | Arrow a b => fun f g => forall x y, related a x y -> related b (f x) (g y)
  | _ => eq
  end.

Lemma related_inward s : forall x y, related s x y <-> x = inward s y.
Proof.
  induction s as [| | | | a IHa b IHb]; simpl; intros f g; try easy.
  1, 2: split; [apply propositional_extensionality | now intros ->].
  destruct (round_trips a) as [there back]; split.
  - intro agree; extensionality x; apply IHb, agree, IHa; now rewrite there.
  - intros -> x y ->%IHa; apply IHb; now rewrite back.
Qed.

Lemma each_outer s y : related s (inward s y) y.
Proof. now apply related_inward. Qed.

Lemma each_inner s x : related s x (outward s x).
Proof. apply related_inward; now rewrite (proj1 (round_trips s)). Qed.

(* Decides a lemma about fixed sorts. *)
Local Ltac plainly :=
  simpl; intros; subst; repeat match goal with b : bool |- _ => destruct b end; simpl;
  solve [reflexivity | lra | intuition congruence].

Lemma via_forall s : related ((s ~> Formula) ~> Formula) (@all _) (fun P => forall y, P y).
Proof.
  intros P Q agree; split; intros every x.
  - apply (agree _ _ (each_outer s x)), every.
  - apply (agree _ _ (each_inner s x)), every.
Qed.

Lemma via_exists s : related ((s ~> Formula) ~> Formula) (@ex _) (@ex _).
Proof.
  intros P Q agree; split; intros [x some]; eexists.
  - apply (agree _ _ (each_inner s x)), some.
  - apply (agree _ _ (each_outer s x)), some.
Qed.

Lemma via_choose s (y : outer s) :
  related ((s ~> Formula) ~> s) (choose s) (epsilon (inhabits y)).
Proof.
  intros P Q agree; apply related_inward; unfold choose; do 2 f_equal; [apply proof_irrelevance |].
  extensionality z; apply propositional_extensionality, (agree _ _ (each_outer s z)).
Qed.

Lemma via_equal s : related (s ~> s ~> Formula) eq eq.
Proof.
  intros x y ->%related_inward x' y' ->%related_inward; split; [| now intros ->].
  intros same%(f_equal (outward s)); now rewrite !(proj2 (round_trips s)) in same.
Qed.

Lemma via_if s : related (Bit ~> s ~> s ~> s) (conditional _) (fun c x y => if c then x else y).
Proof.
  intros p c; unfold conditional; destruct (excluded_middle_informative p), c; plainly.
Qed.

(* A Fixpoint f, whose two cases are base' and step'. *)
Lemma via_recursion s (f : nat -> outer s) base base' (_ : related s base base') step step' :
  related (Natural ~> s ~> s) step step' -> f O = base' -> (forall n, f (S n) = step' n (f n)) ->
  related (Natural ~> s) (recursor _ base step) f.
Proof.
  intros steps first next n _ <-; induction n; simpl; [now rewrite first |].
  rewrite next; now apply steps.
Qed.

Lemma via_recursor s :
  related (s ~> (Natural ~> s ~> s) ~> Natural ~> s) (recursor _) (nat_rect (fun _ => outer s)).
Proof.
  intros base base' bases step step' steps; now apply (via_recursion s _ _ _ bases _ _ steps).
Qed.

(* Between bits and formulas. *)

Lemma via_truth : related (Formula ~> Bit) (fun p => p) truth.
Proof. intros p q; unfold truth; destruct (excluded_middle_informative q); plainly. Qed.
Lemma via_is_true : related (Bit ~> Formula) (fun p => p) (fun b => b = true).
Proof. plainly. Qed.
Lemma via_is_false : related (Bit ~> Formula) not (fun b => b = false).
Proof. plainly. Qed.

(* Formulas. *)

Lemma via_not : related (Formula ~> Formula) not not.
Proof. plainly. Qed.
Lemma via_and : related (Formula ~> Formula ~> Formula) and and.
Proof. plainly. Qed.
Lemma via_or : related (Formula ~> Formula ~> Formula) or or.
Proof. plainly. Qed.
Lemma via_implies : related (Formula ~> Formula ~> Formula) (fun p q => p -> q) (fun p q => p -> q).
Proof. plainly. Qed.
Lemma via_iff : related (Formula ~> Formula ~> Formula) eq iff.
Proof.
  intros p q first p' q' second; apply (iff_trans (via_equal Formula _ _ first _ _ second)).
  split; [now intros -> | apply propositional_extensionality].
Qed.
Lemma via_unequal s : related (s ~> s ~> Formula) (fun x y => x <> y) (fun x y => x <> y).
Proof. intros x y first x' y' second; now apply via_not, via_equal. Qed.

(* Bits. *)

Lemma via_true : related Bit True true.
Proof. plainly. Qed.
Lemma via_false : related Bit False false.
Proof. plainly. Qed.
Lemma via_negb : related (Bit ~> Bit) not negb.
Proof. plainly. Qed.
Lemma via_andb : related (Bit ~> Bit ~> Bit) and andb.
Proof. plainly. Qed.
Lemma via_orb : related (Bit ~> Bit ~> Bit) or orb.
Proof. plainly. Qed.
Lemma via_eqb : related (Bit ~> Bit ~> Bit) eq Bool.eqb.
Proof.
  intros p b first q c second; simpl; rewrite eqb_true_iff; now apply (via_equal Bit).
Qed.
Lemma via_xorb : related (Bit ~> Bit ~> Bit) (fun p q => p <> q) xorb.
Proof.
  intros p b first q c second; apply (iff_trans (via_unequal Bit _ _ first _ _ second)).
  now destruct b, c.
Qed.

(* Naturals. *)

Lemma via_offset k : related (Natural ~> Natural) (Nat.add k) (fun n => n + k)%nat.
Proof. intros n _ <-; apply Nat.add_comm. Qed.
Lemma via_le : related (Natural ~> Natural ~> Formula) (fun m n => INR m <= INR n) le.
Proof. simpl; intros m m' <- n n' <-; split; [apply INR_le | apply le_INR]. Qed.
Lemma via_lt : related (Natural ~> Natural ~> Formula) (fun m n => ~ INR n <= INR m) lt.
Proof.
  simpl; intros m m' <- n n' <-; split; intro; [apply INR_lt; lra | now apply Rlt_not_le, lt_INR].
Qed.

(* Reals. *)

Lemma via_real : related (Natural ~> Real) INR INR.
Proof. plainly. Qed.
Lemma via_add : related (Real ~> Real ~> Real) Rplus Rplus.
Proof. plainly. Qed.
Lemma via_subtract : related (Real ~> Real ~> Real) (fun x y => x + -1 * y) Rminus.
Proof. plainly. Qed.
Lemma via_negate : related (Real ~> Real) (Rmult (-1)) Ropp.
Proof. plainly. Qed.
Lemma via_multiply : related (Real ~> Real ~> Real) Rmult Rmult.
Proof. plainly. Qed.
Lemma via_divide : related (Real ~> Real ~> Real) (fun x y => x * / y) Rdiv.
Proof. plainly. Qed.
Lemma via_inverse : related (Real ~> Real) Rinv Rinv.
Proof. plainly. Qed.
Lemma via_sqrt : related (Real ~> Real) sqrt sqrt.
Proof. plainly. Qed.
Lemma via_at_most : related (Real ~> Real ~> Formula) Rle Rle.
Proof. plainly. Qed.
Lemma via_at_least : related (Real ~> Real ~> Formula) (fun x y => y <= x) Rge.
Proof. plainly. Qed.
Lemma via_less : related (Real ~> Real ~> Formula) (fun x y => ~ y <= x) Rlt.
Proof. plainly. Qed.
