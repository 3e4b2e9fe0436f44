(** The profile (1,2) at (L,V,W) = (2,2,3), straight from the definitions.

    B is 1 and Algorithm 1 returns 1. But a block of height 3 fits in neither column. *)

From Coq Require Import List Lia.
From Explorer Require Import Statement.
Import ListNotations.

Lemma counterexample_at_floor : at_floor (B 2 2 3) [1; 2].
Proof. repeat constructor. Qed.

Lemma counterexample_bound : residue_bound 2 2 3 [1; 2] = Some 1.
Proof. reflexivity. Qed.

Lemma counterexample_has_no_tiling k : ~ has_tiling 2 2 3 [1; 2] k.
Proof.
  intros (t & s & f & _ & Cover).
  assert (First : 1 = t 0 + 0 + 2 * s 0 + 3 * f 0) by (apply (Cover 0); simpl; lia).
  assert (Second : 2 = t 0 + 0 + 2 * s 1 + 3 * f 1) by (apply (Cover 1); simpl; lia).
  lia.
Qed.

Theorem counterexample : ~ exact_from 2 2 3 (B 2 2 3).
Proof.
  intros Exact. specialize (Exact 2 (le_n 2) [1; 2] eq_refl counterexample_at_floor).
  unfold exact in Exact. rewrite counterexample_bound in Exact.
  exact (counterexample_has_no_tiling 1 (proj1 Exact)).
Qed.

(** So the claim about the repair is false of any function that agrees with Algorithm 1 here. *)
Theorem repair_is_needed :
  repair_makes_B_sharp -> repaired_bound 2 2 3 [1; 2] <> residue_bound 2 2 3 [1; 2].
Proof.
  intros Sharp Same. assert (Sizes : is_triple 2 2 3) by (unfold is_triple; lia).
  pose proof (proj2 (Sharp 2 2 3 _ Sizes) (le_n _)) as Exact.
  specialize (Exact [1; 2] (le_n 2) counterexample_at_floor).
  rewrite Same, counterexample_bound in Exact.
  exact (counterexample_has_no_tiling 1 (proj1 Exact)).
Qed.

Lemma counterexample_is_repaired : repaired_bound 2 2 3 [1; 2] = None.
Proof. reflexivity. Qed.
