(* The kernel's rule tautology: a truth table, which Coq computes. *)

From Coq Require Import List BinList BinNums Classical PropExtensionality.

Inductive proposition :=
| PAtom (index : positive)
| PTrue
| PFalse
| PNot (p : proposition)
| PAnd (p q : proposition)
| POr (p q : proposition)
| PImplies (p q : proposition)
| PEqual (p q : proposition).

Fixpoint meaning (atoms : list Prop) (p : proposition) : Prop :=
  match p with
  | PAtom i => BinList.nth False i atoms
  | PTrue => True
  | PFalse => False
  | PNot p => ~ meaning atoms p
  | PAnd p q => meaning atoms p /\ meaning atoms q
  | POr p q => meaning atoms p \/ meaning atoms q
  | PImplies p q => meaning atoms p -> meaning atoms q
  | PEqual p q => meaning atoms p = meaning atoms q
  end.

Fixpoint in_row (row : list bool) (p : proposition) : bool :=
  match p with
  | PAtom i => BinList.nth false i row
  | PTrue => true
  | PFalse => false
  | PNot p => negb (in_row row p)
  | PAnd p q => if in_row row p then in_row row q else false
  | POr p q => if in_row row p then true else in_row row q
  | PImplies p q => if in_row row p then in_row row q else true
  | PEqual p q => Bool.eqb (in_row row p) (in_row row q)
  end.

Fixpoint every_row (atoms : nat) (test : list bool -> bool) : bool :=
  match atoms with
  | O => test nil
  | S n => every_row n (fun row => if test (true :: row) then test (false :: row) else false)
  end.

Definition is_tautology (atoms : nat) (p : proposition) : bool :=
  every_row atoms (fun row => in_row row p).

Local Notation says := (fun (b : bool) => b = true).

Lemma nth_says i :
  forall row, BinList.nth False i (map says row) <-> BinList.nth false i row = true.
Proof.
  assert (tail : forall row, tl (map says row) = map says (tl row)) by now intros [].
  assert (skip : forall j row, jump j (map says row) = map says (jump j row)).
  { induction j; intro; simpl; now rewrite ?tail, ?IHj. }
  induction i; intro row; simpl; rewrite ?tail, ?skip; auto.
  now destruct row.
Qed.

Lemma row_decides row p : meaning (map says row) p <-> in_row row p = true.
Proof.
  assert (same : forall P Q : Prop, P = Q <-> (P <-> Q)).
  { split; [now intros -> | apply propositional_extensionality]. }
  induction p; simpl; [apply nth_says | easy | easy | ..]; rewrite ?same, ?IHp, ?IHp1, ?IHp2;
    repeat destruct (in_row _ _); simpl; intuition congruence.
Qed.

Lemma some_row atoms : forall test, every_row (length atoms) test = true ->
  exists row, atoms = map says row /\ test row = true.
Proof.
  induction atoms as [| P atoms IH]; simpl; intros test passed; [now exists nil |].
  destruct (IH _ passed) as [row [-> both]].
  destruct (test (true :: row)) eqn:first; [| easy].
  destruct (classic P); [exists (true :: row) | exists (false :: row)];
    split; auto; simpl; f_equal; now apply propositional_extensionality.
Qed.

(* The premises are the antecedents of p. *)
Theorem tautology atoms p : is_tautology (length atoms) p = true -> meaning atoms p.
Proof.
  intro passed; destruct (some_row _ _ passed) as [row [-> true_there]].
  now apply row_decides.
Qed.
