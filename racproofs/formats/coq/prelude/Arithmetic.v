(* The kernel's rule positivstellensatz. Coq multiplies out the certificate's own rows with the
   standard library's polynomials; nothing is searched for. *)

From Coq Require Import List BinList QArith Qreals Rdefinitions Raxioms Rpow_def RIneq Lra.
From Coq Require Import EnvRing RingMicromega RMicromega.
Local Open Scope R_scope.
Local Unset Nra Cache.

Inductive counted := NAtom (index : positive) | NZero | NSucc (n : counted).

Inductive expression :=
| EAtom (index : positive)
| EInteger (value : Z)
| EFraction (numerator : Z) (denominator : positive)
| EReal (n : counted)
| EAdd (a b : expression)
| EMultiply (a b : expression)
| EInverse (a : expression).

Inductive compared := CFalse | CEqual (a b : expression) | CAtMost (a b : expression)
| CAbove (a b : expression).

Inductive rows :=
| NoRows
| Row (numerator : Z) (denominator : positive) (multiplier : expression) (facts : list compared)
      (rest : rows).

(* The check. *)

Definition polynomial := PExpr Q.

Definition constant_of (p : polynomial) : option Q :=
  match norm 0%Q 1%Q Qplus Qmult Qminus Qopp Qeq_bool p with Pc c => Some c | _ => None end.

Definition is_zero p := match constant_of p with Some c => Qeq_bool c 0 | None => false end.
Definition is_unit p := match constant_of p with Some c => negb (Qeq_bool c 0) | None => false end.

Fixpoint expand_count (n : counted) : polynomial :=
  match n with
  | NAtom i => PEX (xI i)
  | NZero => PEc 0%Q
  | NSucc n => PEadd (expand_count n) (PEc 1%Q)
  end.

Fixpoint expand (e : expression) : polynomial :=
  match e with
  | EAtom i => PEX (xO i)
  | EInteger n => PEc (n # 1)
  | EFraction n d => PEc (n # d)
  | EReal n => expand_count n
  | EAdd a b => PEadd (expand a) (expand b)
  | EMultiply a b => PEmul (expand a) (expand b)
  | EInverse a => PEc (match constant_of (expand a) with Some c => / c | None => 0 end)%Q
  end.

Fixpoint expands (e : expression) : bool :=
  match e with
  | EAdd a b | EMultiply a b => expands a && expands b
  | EInverse a => expands a && is_unit (expand a)
  | _ => true
  end.

Inductive sign := Zero | NonNegative | Positive.
Definition signed : Type := sign * polynomial.

Definition sum (a b : signed) : signed :=
  (match fst a, fst b with
   | Zero, Zero => Zero
   | Positive, _ | _, Positive => Positive
   | _, _ => NonNegative
   end, PEadd (snd a) (snd b)).

Definition product (a b : signed) : signed :=
  (match fst a, fst b with
   | Zero, _ | _, Zero => Zero
   | Positive, Positive => Positive
   | _, _ => NonNegative
   end, PEmul (snd a) (snd b)).

Definition square (p : polynomial) : signed :=
  (if is_unit p then Positive else NonNegative, PEmul p p).

Definition nothing : signed := (Zero, PEc 0%Q).

Definition difference (s : sign) (a b : expression) : option signed :=
  if expands a && expands b then Some (s, PEsub (expand b) (expand a)) else None.

Definition read (c : compared) : option signed :=
  match c with
  | CFalse => Some (Positive, PEc 0%Q)
  | CEqual a b => difference Zero a b
  | CAtMost a b => difference NonNegative a b
  | CAbove a b => difference Positive b a
  end.

(* What is malformed counts as 0 = 0, so it helps no proof. *)
Fixpoint product_of (facts : list compared) : signed :=
  match facts with
  | nil => (Positive, PEc 1%Q)
  | c :: rest => match read c with Some a => product a (product_of rest) | None => nothing end
  end.

Definition row (c : Q) (t : polynomial) (f : signed) : signed :=
  match fst f with
  | Zero => (Zero, PEmul (PEmul (PEc c) t) (snd f))
  | _ => if Qle_bool c 0 then nothing else product (Positive, PEc c) (product (square t) f)
  end.

Fixpoint sum_of (r : rows) : signed :=
  match r with
  | NoRows => nothing
  | Row n d t facts rest => sum (row (n # d) (expand t) (product_of facts)) (sum_of rest)
  end.

Definition suffices (found wanted : sign) : bool :=
  match found, wanted with
  | Zero, Zero | _, NonNegative | Positive, Positive => true
  | _, _ => false
  end.

Definition adds_up (r : rows) (goal : compared) : bool :=
  match read goal, sum_of r with
  | Some (wanted, p), (found, q) => suffices found wanted && is_zero (PEsub p q)
  | None, _ => false
  end.

(* What a passed check shows. *)

Section Meaning.
  Variables (reals : list R) (naturals : list nat).

  Fixpoint count_value (n : counted) : nat :=
    match n with
    | NAtom i => BinList.nth O i naturals
    | NZero => O
    | NSucc n => S (count_value n)
    end.

  Fixpoint value (e : expression) : R :=
    match e with
    | EAtom i => BinList.nth 0 i reals
    | EInteger n => IZR n
    | EFraction n d => IZR n / IZR (Zpos d)
    | EReal n => INR (count_value n)
    | EAdd a b => value a + value b
    | EMultiply a b => value a * value b
    | EInverse a => / value a
    end.

  Definition holds (c : compared) : Prop :=
    match c with
    | CFalse => False
    | CEqual a b => value a = value b
    | CAtMost a b => value a <= value b
    | CAbove a b => ~ value a <= value b
    end.

  Fixpoint given (facts : list compared) (goal : Prop) : Prop :=
    match facts with nil => goal | c :: rest => holds c -> given rest goal end.

  Fixpoint given_rows (r : rows) (goal : Prop) : Prop :=
    match r with NoRows => goal | Row _ _ _ facts rest => given facts (given_rows rest goal) end.

  Let atom (i : positive) : R :=
    match i with xO i => value (EAtom i) | xI i => value (EReal (NAtom i)) | xH => 0 end.
  Local Notation at_atoms := (PEeval Rplus Rmult Rminus Ropp Q2R N.to_nat pow atom).

  Let true_sign (a : signed) : Prop :=
    match fst a with
    | Zero => at_atoms (snd a) = 0
    | NonNegative => 0 <= at_atoms (snd a)
    | Positive => 0 < at_atoms (snd a)
    end.

  Lemma constant_value p c : constant_of p = Some c -> at_atoms p = Q2R c.
  Proof.
    unfold constant_of; pose proof (eval_pol_norm Rsor QSORaddon atom p) as same.
    destruct (norm _ _ _ _ _ _ _ p); try easy.
    intros [= <-]; exact same.
  Qed.

  Lemma zero_value p : is_zero p = true -> at_atoms p = 0.
  Proof.
    unfold is_zero; destruct (constant_of p) eqn:found; [| easy].
    intro zero; now rewrite (constant_value _ _ found), (Qeq_true _ _ zero), Q2R_0.
  Qed.

  Lemma unit_value p : is_unit p = true -> at_atoms p <> 0.
  Proof.
    unfold is_unit; destruct (constant_of p) eqn:found; [| easy].
    rewrite Bool.negb_true_iff, (constant_value _ _ found), <- Q2R_0; apply Qeq_false.
  Qed.

  Lemma expand_value e : expands e = true -> at_atoms (expand e) = value e.
  Proof.
    induction e as [| | | n | | | a IH]; simpl; rewrite ?Bool.andb_true_iff; try easy.
    - intros _; unfold Q2R; simpl; field.
    - intros _; induction n; cbn - [INR]; [easy | apply Q2R_0 | now rewrite S_INR, IHn, Q2R_1].
    - intros []; now rewrite IHe1, IHe2.
    - intros []; now rewrite IHe1, IHe2.
    - unfold is_unit; destruct (constant_of (expand a)) eqn:found; [| easy].
      rewrite Bool.negb_true_iff; intros [fine unit].
      now rewrite Q2R_inv, <- IH, (constant_value _ _ found) by auto using Qeq_bool_neq.
  Qed.

  Lemma read_value c a : read c = Some a -> holds c <-> true_sign a.
  Proof.
    destruct c; simpl; [intros [= <-]; cbn; rewrite Q2R_0; lra | ..]; unfold difference;
      destruct (_ && _) eqn:fine; try easy; apply andb_prop in fine as [];
      intros [= <-]; cbn; rewrite !expand_value by easy; lra.
  Qed.

  Lemma sum_sign a b : true_sign a -> true_sign b -> true_sign (sum a b).
  Proof. destruct a as [[] ?], b as [[] ?]; cbn; lra. Qed.

  Lemma product_sign a b : true_sign a -> true_sign b -> true_sign (product a b).
  Proof. destruct a as [[] ?], b as [[] ?]; cbn; nra. Qed.

  Lemma square_sign p : true_sign (square p).
  Proof.
    unfold square; destruct (is_unit p) eqn:unit; cbn; [apply unit_value in unit |]; nra.
  Qed.

  Lemma row_sign c t f : true_sign f -> true_sign (row c t f).
  Proof.
    intro known; unfold row.
    assert (inequality : true_sign
      (if Qle_bool c 0 then nothing else product (Positive, PEc c) (product (square t) f))).
    { destruct (Qle_bool c 0) eqn:small; [apply Q2R_0 |].
      repeat apply product_sign; auto using square_sign.
      cbn; rewrite <- Q2R_0; apply Qlt_Rlt, Qnot_le_lt; now rewrite <- Qle_bool_iff, small. }
    destruct f as [[] p]; try exact inequality.
    cbn in known |- *; rewrite known; ring.
  Qed.

  Lemma use_facts facts (goal : Prop) : (true_sign (product_of facts) -> goal) -> given facts goal.
  Proof.
    induction facts as [| c rest IH]; simpl; intro enough.
    - apply enough; cbn; rewrite Q2R_1; lra.
    - intro fact; apply IH; intro others; apply enough.
      destruct (read c) eqn:reads; [| apply Q2R_0].
      apply product_sign; [now apply (read_value c) | easy].
  Qed.

  Lemma use_rows r (goal : Prop) : (true_sign (sum_of r) -> goal) -> given_rows r goal.
  Proof.
    induction r; simpl; intro enough; [apply enough, Q2R_0 |].
    apply use_facts; intro; apply IHr; auto using sum_sign, row_sign.
  Qed.

  Theorem positivstellensatz r goal : adds_up r goal = true -> given_rows r (holds goal).
  Proof.
    unfold adds_up; intro passed; apply use_rows.
    destruct (read goal) as [[wanted p] |] eqn:reads, (sum_of r) as [found q]; try easy.
    apply andb_prop in passed as [signs zero]; apply zero_value in zero.
    rewrite (read_value _ _ reads); destruct found, wanted; try easy; cbn in zero |- *; lra.
  Qed.
End Meaning.
