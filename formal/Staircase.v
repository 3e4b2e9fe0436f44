(** One condition says where Theorem 1 fails, and one profile shows it.

    The staircase rises by V/L a column, so it is the tied pattern under a single window. A tiling
    would need a column of m + 1 blocks, and the condition says that even the last is too low for
    that. Where the condition is false, the corrected threshold is B. *)

From Explorer Require Export Threshold.

Section Staircase.
  Context {triple : Triple}.

  Lemma step_height q : p = L * q -> V / L = q * g.
  Proof.
    intros Tied. destruct (V_in_gaps q Tied) as [EV _]. symmetry. apply Nat.div_unique_exact; arith.
  Qed.

  Lemma staircase_length : length (staircase L V W) = L.
  Proof. apply length_map_seq. Qed.

  Lemma staircase_height c : c < L -> height (staircase L V W) c = B L V W + c * (V / L).
  Proof.
    intros Hc. unfold height, staircase. set (step := fun c => B L V W + c * (V / L)).
    rewrite (nth_indep _ 0 (step 0)), map_nth, seq_nth; rewrite ?length_map_seq; auto.
  Qed.

  (** At the target B, its needs are the multiples of q. *)
  Lemma staircase_needs q :
    p = L * q -> exists F, reaches L (height (staircase L V W)) F (B L V W) /\ has_multiples q L F.
  Proof.
    intros Tied. destruct bezout as [k Bezout], W_factors as [w EW], (V_in_gaps q Tied) as [EV _].
    exists (fun r => (k * r * q) mod p). split.
    - intros r Hr. rewrite class_sum_alone, staircase_height, (step_height q Tied) by lia.
      combine (blocks_reduce (k * r * q), cong_scale (r * q) Bezout).
    - intros i Hi. exists ((w * i) mod L). split; [apply class_lt|].
      destruct (tied_reserve q Tied) as [Hq _].
      symmetry. rewrite <- (Nat.mod_small (i * q) p) by nia. apply cong_iff_mod; [arith|].
      apply blocks_mod_period. pose proof (Nat.div_mod_eq (w * i) L) as Split.
      set (r := (w * i) mod L) in *. set (turns := w * i / L) in *.
      assert (Lap : W * (i * q) == r * q * g [mod V]).
      { exists 0, turns. apply (f_equal (Nat.mul (q * g))) in Split. nia. }
      combine (Lap, cong_scale (r * q) Bezout).
  Qed.

  Theorem staircase_fails :
    B_is_too_low L V W = true ->
    residue_bound L V W (staircase L V W) <> None /\ is_optimum L V W (staircase L V W) None.
  Proof.
    intros Low. apply andb_prop in Low as [Tied Wide].
    apply tied_iff in Tied as [q Tied]. apply Nat.ltb_lt in Wide.
    destruct (staircase_needs q Tied) as (F & Reach & Multiples). split.
    - destruct (bound_le (staircase L V W) F (B L V W)) as (j & -> & _);
        rewrite ?staircase_length; easy.
    - intros k Tiling. apply has_tiling_iff in Tiling. rewrite staircase_length in Tiling.
      destruct Tiling as (t & f & _ & Match & Fit).
      destruct (tall_column q Tied _ F _ t f Multiples Reach Match) as (r & Hr & Tall).
      specialize (Fit r Hr). rewrite staircase_height in Fit by exact Hr. unfold load, B in Fit.
      apply (Nat.mul_le_mono_l _ _ W) in Tall. rewrite Nat.mul_add_distr_l in Wide.
      assert (r * (V / L) <= (L - 1) * (V / L)) by (apply Nat.mul_le_mono_r; lia). lia.
  Qed.

  Theorem B_suffices_otherwise : B_is_too_low L V W = false -> exact_from L V W (B L V W).
  Proof.
    intros Safe. apply corrected_suffices.
    assert (Narrow : forall q, p = L * q -> W <= (L - 1) * (V - 1 + q * g)).
    { intros q Tied. unfold B_is_too_low in Safe. rewrite (proj2 tied_iff) in Safe by eauto.
      rewrite <- (step_height q Tied). apply Nat.ltb_ge, Safe. }
    destruct corrected_cases as [[_ ->] | [(HL & Hp & ->) | (q & Tied & _ & ->)]].
    - apply le_n.
    - (* W is an odd multiple of V/2, and below 3V/2. *)
      specialize (Narrow 1 ltac:(lia)). rewrite (pair_B HL Hp). rewrite HL in Narrow at 1.
      pose proof (pair_V Hp). pose proof g_pos. destruct (pair_W HL Hp) as [[|k] EW]; nia.
    - specialize (Narrow q Tied). pose proof (window_threshold_spec q Tied).
      destruct (V_in_gaps q Tied) as [EV _].
      assert (V = (L - 1) * (q * g) + q * g)
        by (rewrite EV at 1; replace L with (S (L - 1)) at 1; arith).
      rewrite Nat.mul_add_distr_l in Narrow. unfold B. lia.
  Qed.
End Staircase.
