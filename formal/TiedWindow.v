(** The first tied case: the tied pattern under a single window, n = L.

    There is one value of t, the target itself, and some column needs m + 1 blocks. The L optimal
    targets are V/L apart, so the best is below V/L, and for one word it is V/L - 1. Hence the
    threshold at this length is (L-1)(lcm(V,W) - V)/L. A profile that has a tiling has a column tall
    enough for the m + 1 blocks, so floor B is enough for it. *)

From Explorer Require Export Lifting Capacity.

Section TiedWindow.
  Context {triple : Triple}.
  Variable q : nat.
  Hypothesis Tied : p = L * q.

  (** V/L. *)
  Let gap := q * g.

  Definition window_threshold : nat := (L - 1) * (Nat.lcm V W - V) / L.

  Lemma V_in_gaps : V = L * gap /\ 1 <= gap.
  Proof.
    assert (E : V = L * gap) by (pose proof V_factors as E; rewrite Tied in E; unfold gap; lia).
    split; [exact E|]. destruct gap; arith.
  Qed.

  (** The peak load of the worst word is the most that this floor bears. *)
  Lemma window_threshold_spec : window_threshold + V = W * (m + 1) + gap.
  Proof.
    destruct (tied_reserve q Tied) as (_ & -> & _), V_in_gaps as [EV _].
    assert (exists x, q * W = gap + x) as [x Ex].
    { exists (q * W - gap). enough (gap <= q * W) by lia.
      apply Nat.mul_le_mono_l, Nat.divide_pos_le, Nat.gcd_divide_r. arith. }
    assert (Excess : Nat.lcm V W - V = x * L).
    { rewrite lcm_factors, Tied, <- Nat.mul_assoc, Ex. lia. }
    unfold window_threshold. rewrite Excess, Nat.mul_assoc, Nat.div_mul by arith.
    replace (W * ((L - 1) * q)) with ((L - 1) * (q * W)) by lia. rewrite Ex, EV.
    replace L with (S (L - 1)) at 2 by arith. lia.
  Qed.

  Lemma single_window h r : r < L -> class_sum L h r = h r.
  Proof. intros. apply class_sum_alone; lia. Qed.

  Lemma single_window_load t f c : c < L -> load L t f c = t 0 + W * f c.
  Proof.
    intros Hc. unfold load, coverage. rewrite Nat.sub_diag, Nat.add_0_l, sum_S, sum_0. cases.
  Qed.

  Lemma single_window_tiling h F target :
    reaches L h F target -> (forall r, r < L -> target + W * F r < h r + V) -> tiling L h (sum L F).
  Proof.
    intros Reach Near. apply (tiling_if_near L h (fun _ => target)); intros c Hc;
      rewrite single_window_load by exact Hc; [rewrite <- (single_window h c Hc)|]; auto.
  Qed.

  Theorem window_tie_fits b h F :
    window_threshold <= b -> above L b h -> tied_pattern L h q F -> tiling L h (sum L F).
  Proof.
    intros Hb Above Pattern. destruct (proj1 (proj2 Pattern)) as [[target Reach] _].
    destruct bezout as [k Bezout], V_in_gaps as [_ Gap].
    (* k q blocks lower the target by one gap. *)
    pose (G := shift F (k * (target / gap) * q)).
    assert (Shifted : tied_pattern L h q G) by apply pattern_shift, Pattern.
    rewrite (optimal_totals L h F G) by (apply Pattern || apply Shifted).
    apply (single_window_tiling h G (target mod gap)).
    - apply (shift_reaches L h F _ target _ Reach). pose proof (Nat.div_mod_eq target gap) as E.
      unfold gap in E at 1. combine (cong_scale (target / gap * q) Bezout).
    - intros r Hr. pose proof (Nat.mul_le_mono_l _ _ W (pattern_le L h q G r Shifted Hr)).
      pose proof (Nat.mod_upper_bound target gap). pose proof window_threshold_spec.
      specialize (Above r Hr). lia.
  Qed.

  (** A tiling of the tied pattern has a column with m + 1 blocks. *)
  Lemma tall_column h F target t f :
    has_multiples q L F -> reaches L h F target -> matches L h t f ->
    exists r, r < L /\ m + 1 <= f r.
  Proof.
    intros Multiples Reach Match. apply matches_reaches in Match; [|lia].
    destruct (pattern_is_heavy L h q F _ _ _ Tied Multiples Reach Match) as (r & Hr & Heavy).
    rewrite single_window in Heavy by exact Hr. eauto.
  Qed.

  Theorem window_threshold_is_needed b : exact_at_length L V W L b -> window_threshold <= b.
  Proof.
    intros Exact. destruct V_in_gaps as [EV Gap].
    pose (worst := load L (fun _ => gap - 1) (fun r => r * q)).
    destruct (lifting L b (fun _ => gap - 1) (fun r => r * q) (le_n L) Exact)
      as (t & f & _ & _ & Match & Low).
    destruct (tall_column worst (fun r => r * q) (gap - 1) t f) as (r & Hr & Tall).
    { intros i Hi. eauto. }
    { intros r Hr. unfold worst.
      rewrite single_window, single_window_load by exact Hr. apply cong_refl. }
    { exact Match. }
    (* That column's load is at least W (m + 1), a whole number of gaps, and is -1 mod the gap. *)
    specialize (Match r Hr). specialize (Low r Hr). unfold worst in Match.
    rewrite !single_window_load in Match by exact Hr. rewrite single_window_load in Low by exact Hr.
    apply (Nat.mul_le_mono_l _ _ W) in Tall.
    enough (W * (m + 1) + (gap - 1) <= t 0 + W * f r) by (pose proof window_threshold_spec; lia).
    apply (@cong_le gap); [|lia]. destruct Match as (i & j & E), W_factors as [w EW].
    assert (Whole : forall x, W * (x * q) = gap * (w * x))
      by (intros; rewrite EW at 1; unfold gap; lia).
    destruct (tied_reserve q Tied) as (_ & -> & _). rewrite Whole. rewrite Whole, EV in E.
    exists (w * r + L * i), (w * (L - 1) + L * j). lia.
  Qed.

  Lemma tiled_window_is_tall h F k :
    tied_pattern L h q F -> tiling L h k -> exists r, r < L /\ W * (m + 1) <= h r.
  Proof.
    intros (_ & [[target Reach] _] & Multiples) (t & f & _ & Match & Fit).
    destruct (tall_column h F target t f Multiples Reach Match) as (r & Hr & Tall).
    exists r. specialize (Fit r Hr). unfold load in Fit.
    apply (Nat.mul_le_mono_l _ _ W) in Tall. lia.
  Qed.

  Lemma tall_window_tie_fits h F r :
    above L (B L V W) h -> tied_pattern L h q F -> r < L -> W * (m + 1) <= h r ->
    tiling L h (sum L F).
  Proof.
    intros Above Pattern Hr Tall.
    destruct (pattern_favours L h q F r Pattern Hr) as (G & Optimal & Heavy & Others).
    rewrite (optimal_totals L h F G) by (exact Optimal || apply Pattern).
    destruct Optimal as [[other ReachG] _]. apply (single_window_tiling h G (other mod V)).
    - intros s Hs. combine (ReachG s Hs, cong_mod V other).
    - intros s Hs. enough (W * G s <= h s) by (pose proof (Nat.mod_upper_bound other V); arith).
      destruct (Nat.eq_dec s r) as [-> | Other]; [rewrite Heavy; exact Tall|].
      pose proof (Nat.mul_le_mono_l _ _ W (Others s Hs Other)). specialize (Above s Hs).
      pose proof (reserve_fits L _ s (le_n _)). lia.
  Qed.

  Theorem tiled_window_tie_fits h F k :
    above L (B L V W) h -> tiling L h k -> tied_pattern L h q F -> tiling L h (sum L F).
  Proof.
    intros Above Tiling Pattern.
    destruct (tiled_window_is_tall h F k Pattern Tiling) as (r & Hr & Tall).
    exact (tall_window_tie_fits h F r Above Pattern Hr Tall).
  Qed.
End TiedWindow.
