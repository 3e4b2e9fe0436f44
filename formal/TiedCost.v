(** The bound gives the tied pattern away: it is (L-1)p/2 for that pattern, and less for any other.

    Take the L targets at which one class in turn needs nothing. Over these, two classes with
    different needs add p to the costs, and two with equal needs add nothing. So the costs average
    at most (L-1)p/2. In the tied pattern the needs differ and all L targets are optimal. With small
    needs, either two classes share the largest, or the target that clears it is not optimal. *)

From Explorer Require Export SmallNeeds.

Section TiedCost.
  Context {triple : Triple}.
  Variables (n : nat) (h : nat -> nat).

  (** The needs of the target at which class s needs nothing. *)
  Definition clearing (F : nat -> nat) (s : nat) : nat -> nat := shift F (p - F s).

  (** p for each class that needs as much as class s, itself included. *)
  Definition alike (F : nat -> nat) (s : nat) : nat := sum L (fun r => if F r =? F s then p else 0).

  Lemma clearing_eq F s r :
    F s < p -> F r < p -> clearing F s r + F s = F r + if F r <? F s then p else 0.
  Proof.
    intros Hs Hr. unfold clearing, shift. cases; [rewrite Nat.mod_small; lia|].
    rewrite <- (Nat.mod_unique _ p 1 (F r - F s)); lia.
  Qed.

  Lemma clearing_costs F :
    (forall r, r < L -> F r < p) ->
    sum L (fun s => 2 * sum L (clearing F s) + alike F s) = L * (L * p).
  Proof.
    intros Below.
    transitivity (sum L (fun s => sum L (clearing F s)) + sum L (fun s => sum L (clearing F s))
                  + sum L (alike F)); [rewrite sum_add, sum_scale; lia|].
    rewrite sum_swap at 1. rewrite <- !sum_add, <- sum_const. apply sum_ext. intros s Hs.
    unfold alike. rewrite <- !sum_add, <- sum_const. apply sum_ext. intros r Hr.
    generalize (clearing_eq F s r (Below s Hs) (Below r Hr)).
    generalize (clearing_eq F r s (Below r Hr) (Below s Hs)). cases.
  Qed.

  Theorem pattern_cost q F : tied_pattern n h q F -> 2 * sum L F + p = L * p.
  Proof.
    intros Pattern. pose proof (proj1 Pattern) as Tied.
    destruct (pattern_values n h q F Pattern) as [Multiple Distinct].
    apply (Nat.mul_cancel_l _ _ L); [arith|]. rewrite <- (clearing_costs F), <- sum_const.
    - apply sum_ext. intros s Hs. f_equal.
      + destruct (Multiple s Hs) as (i & _ & E). unfold clearing.
        rewrite E, Tied, <- Nat.mul_sub_distr_r. f_equal.
        apply (optimal_totals n h); [apply Pattern | apply (pattern_shift n h q F _ Pattern)].
      + unfold alike. rewrite (sum_single L _ s Hs); [cases|].
        intros r Hr Other. specialize (Distinct r s Hr Hs). cases.
    - intros r Hr. pose proof (pattern_le n h q F r Pattern Hr).
      pose proof (tied_reserve q Tied). lia.
  Qed.

  Lemma clearing_the_largest F s :
    F s < p -> (forall r, r < L -> F r <= F s) ->
    sum L (clearing F s) + alike F s + L * F s = sum L F + L * p.
  Proof.
    intros Below Largest. unfold alike. rewrite <- !sum_const, <- !sum_add. apply sum_ext.
    intros r Hr. specialize (Largest r Hr). generalize (clearing_eq F s r). cases.
  Qed.

  Theorem small_cost F : small n h F -> 2 * sum L F + p < L * p.
  Proof.
    intros [[[target Reach] Least] Small].
    assert (Below : forall r, r < L -> F r < p)
      by (intros r Hr; exact (Nat.le_lt_trans _ _ _ (Small r Hr) reserve_lt_period)).
    assert (Dearer : forall s, sum L F <= sum L (clearing F s)).
    { intros s. destruct (shift_has_target n h F (p - F s) target Reach) as [other Shifted].
      exact (Least _ other Shifted). }
    destruct (largest L F) as (top & Htop & Largest); [arith|].
    apply (Nat.mul_lt_mono_pos_l L); [arith|]. rewrite <- (clearing_costs F Below), <- sum_const.
    apply (sum_lt _ _ _ top); [|exact Htop|].
    - intros s Hs. specialize (Dearer s). enough (p <= alike F s) by lia.
      unfold alike. rewrite <- (term_le_sum L _ s Hs). cases.
    - pose proof (clearing_the_largest F top (Below top Htop) Largest). specialize (Dearer top).
      pose proof (Nat.mul_le_mono_l _ _ L (Small top Htop)). pose proof reserve_spec. lia.
  Qed.

  Theorem cost_tells_the_tie F :
    optimal n h F -> 2 * sum L F = (L - 1) * p <-> exists q G, tied_pattern n h q G.
  Proof.
    intros Optimal. rewrite Nat.mul_sub_distr_r. split.
    - intros Cost. destruct (small_needs n h F Optimal) as [[G Small] |]; [|assumption].
      pose proof (small_cost G Small). pose proof (optimal_totals n h F G Optimal (proj1 Small)).
      lia.
    - intros (q & G & Pattern). pose proof (pattern_cost q G Pattern).
      rewrite (optimal_totals n h F G Optimal) by apply Pattern. lia.
  Qed.
End TiedCost.
