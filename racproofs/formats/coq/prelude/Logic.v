(* The kernel's types, primitives, axioms and rules of equality, as the proofs use them.

   Within a proof the kernel's bool is Prop, so that assume, discharge, modus-ponens, generalise and
   specialise are Coq's own abstraction and application. Transfer.v carries what is proved over to
   Coq's bool. Nothing in this folder needs to be read to know what the theorems say. *)

From Coq Require Export Rdefinitions Raxioms R_sqrt.
From Coq Require Import RIneq ClassicalEpsilon FunctionalExtensionality PropExtensionality.

Notation succ := S (only parsing).
Notation implies := Basics.impl (only parsing).

Definition conditional (A : Type) (c : Prop) (x y : A) : A :=
  if excluded_middle_informative c then x else y.

Definition recursor (A : Type) (base : A) (step : nat -> A -> A) : nat -> A :=
  fix value n := match n with O => base | S n => step n (value n) end.

(* A type of the kernel has an inner reading, for proofs, and an outer one, for statements. The
   kernel's bool is a Bit where a statement holds it as data, and a Formula where it asserts it. *)
Inductive sort := Bit | Formula | Natural | Real | Arrow (a b : sort).

Fixpoint reading (bit : Type) (s : sort) : Type :=
  match s with
  | Bit => bit
  | Formula => Prop
  | Natural => nat
  | Real => R
  | Arrow a b => reading bit a -> reading bit b
  end.

Notation inner := (reading Prop).
Notation outer := (reading bool).

Fixpoint inward (s : sort) : outer s -> inner s :=
  match s with
  | Bit => fun b => b = true
  | Arrow a b => fun f x => inward b (f (outward a x))
  | _ => fun x => x
  end
with outward (s : sort) : inner s -> outer s :=
  match s with
  | Bit => fun p => conditional bool p true false
  | Arrow a b => fun f y => outward b (f (inward a y))
  | _ => fun x => x
  end.

Lemma round_trips s :
  (forall x, inward s (outward s x) = x) /\ (forall y, outward s (inward s y) = y).
Proof.
  induction s as [| | | | a [in_a out_a] b [in_b out_b]]; simpl; auto.
  - unfold conditional; split.
    + intro p; apply propositional_extensionality.
      destruct (excluded_middle_informative p); easy.
    + intro y; destruct (excluded_middle_informative (y = true)), y; easy.
  - split; intro f; extensionality x; [rewrite in_a | rewrite out_a]; auto.
Qed.

Fixpoint anything (s : sort) : outer s :=
  match s with
  | Bit => false
  | Formula => False
  | Natural => O
  | Real => R0
  | Arrow _ b => fun _ => anything b
  end.

(* The value of a variable that a step uses but does not conclude anything about. *)
Definition arbitrary (s : sort) : inner s := inward s (anything s).

Definition choose (s : sort) (P : inner s -> Prop) : inner s :=
  inward s (epsilon (inhabits (anything s)) (fun y => P (inward s y))).

(* The eight axioms. Each takes the type at which it is used, even if it does not depend on it. *)

Lemma axiom_existence s (P : inner s -> Prop) : ex P = ~ forall x, ~ P x.
Proof.
  apply propositional_extensionality; split; [firstorder | apply not_all_not_ex].
Qed.

Lemma axiom_choice s (P : inner s -> Prop) : ex P -> P (choose s P).
Proof.
  intros [x holds]; apply (epsilon_spec _ (fun y => P (inward s y))).
  exists (outward s x); now rewrite (proj1 (round_trips s)).
Qed.

Lemma axiom_conditional s (c : Prop) (x y : inner s) :
  (c -> conditional _ c x y = x) /\ (~ c -> conditional _ c x y = y).
Proof. unfold conditional; now destruct (excluded_middle_informative c). Qed.

Lemma axiom_recursion s (base : inner s) step :
  recursor _ base step O = base /\
  forall n, recursor _ base step (S n) = step n (recursor _ base step n).
Proof. now split. Qed.

Lemma axiom_induction (_ : sort) (P : nat -> Prop) :
  P O -> (forall n, P n -> P (S n)) -> forall n, P n.
Proof. exact (nat_ind P). Qed.

Lemma axiom_antisymmetry (_ : sort) (x y : R) : (x <= y -> y <= x -> x = y)%R.
Proof. apply Rle_antisym. Qed.

Lemma axiom_inverse (_ : sort) (x : R) : (~ x = 0 -> x * / x = 1)%R.
Proof. apply Rinv_r. Qed.

Lemma axiom_square_root (_ : sort) (x : R) : (0 <= x -> 0 <= sqrt x /\ sqrt x * sqrt x = x)%R.
Proof. split; [apply sqrt_pos | now apply sqrt_sqrt]. Qed.

(* The rules reflexivity, symmetry, transitivity and unfold are eq_refl, eq_sym and eq_trans. A file
   of proofs proves congruence for the numbers of arguments that it needs. *)

Lemma abstraction (A B : Type) (f g : A -> B) : (forall x, f x = g x) -> f = g.
Proof. apply functional_extensionality. Qed.

Lemma convert (p q : Prop) : p = q -> p -> q.
Proof. now intros ->. Qed.
