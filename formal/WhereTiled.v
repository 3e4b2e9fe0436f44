(** Sharpness among the profiles that have a tiling.

    If V divides W, vertical blocks can stand in for the W-blocks of any tiling, so no floor is
    needed. Otherwise raise the sides of the bottleneck by p W. It still fails, and now has a
    tiling. For m >= 1 the sides hold p - m blocks a class, and the middle needs none. For m = 0,
    where L = p = 2, each side holds one block. *)

From Explorer Require Export Threshold.

Section WhereTiled.
  Context {triple : Triple}.

  Theorem exact_if_V_divides_W a k :
    W mod V = 0 -> L <= length a -> has_tiling L V W a k -> exact L V W a.
  Proof.
    intros Divides Hn (t & s & f & _ & Cover).
    assert (Free : has_tiling L V W a 0).
    { exists t, (fun c => s c + W / V * f c), (fun _ => 0). split; [apply sum_zero; reflexivity|].
      intros c Hc. rewrite (Cover c Hc).
      pose proof (f_equal (Nat.mul (f c)) (Nat.div_mod_eq W V)) as E. rewrite Divides in E. lia. }
    destruct (lower_bound a 0 Hn Free) as (j & Bound & Le). unfold exact. rewrite Bound.
    replace j with 0 by lia. split; [exact Free | lia].
  Qed.

  (** The W-blocks force each t mod V, so the t below V give the least loads. *)
  Lemma least_load n h t f t' f' c :
    L <= n -> reduced t -> matches n h t f -> matches n h t' f' ->
    (forall d, d < n -> f' d = f d) -> c < n -> load n t f c <= load n t' f' c.
  Proof.
    intros Hn Reduced Match Match' Same Hc. unfold load. rewrite (Same c Hc).
    apply Nat.add_le_mono_r, coverage_le. intros j Hj.
    assert (Run : forall i, i <= n -> running f' i = running f i)
      by (intros; apply class_sum_ext; intros; apply Same; lia).
    pose proof (forced n h t f j Hn Match Hj) as Old.
    pose proof (forced n h t' f' j Hn Match' Hj) as New. rewrite !Run in New by arith.
    specialize (Reduced j). apply (@cong_le V); [combine (Old, New) | lia].
  Qed.

  Section Raised.
    Hypothesis HV : 2 <= V.

    Notation n := (2 * L - 1).
    Notation middle := (L - 1).
    Notation full := (fun _ : nat => V - 1).

    Definition raised (c : nat) : nat :=
      if c =? middle then B L V W - 1
      else lift (B L V W - 1 + p * W) (load n full (only middle m) c).

    Lemma middle_load : load n full (only middle m) middle = B L V W - 1 + V.
    Proof.
      unfold load, only. rewrite coverage_const, Nat.eqb_refl, <- (peak HV). do 2 f_equal.
      unfold windows. arith.
    Qed.

    Lemma raised_matches : matches n raised full (only middle m).
    Proof.
      intros c _. unfold raised. destruct (Nat.eqb_spec c middle) as [->|]; [|apply lift_cong].
      rewrite middle_load. combine (cong_multiple V 1).
    Qed.

    Lemma raised_height c : B L V W - 1 + (if c =? middle then 0 else p * W) <= raised c.
    Proof. unfold raised. cases. apply lift_range. Qed.

    (** A tiling that attained the bound would have just m W-blocks, all on the middle. *)
    Lemma raised_fails k : k <= m -> ~ tiling n raised k.
    Proof.
      intros Cheap (t & f & <- & Match & Fit). assert (Hn : L <= n) by arith.
      assert (Needs : forall r, class_sum n (only middle m) r = only middle m r)
        by (intros; rewrite class_sum_only, Nat.mod_small by arith; reflexivity).
      assert (Same : forall r, r < L -> class_sum n f r = class_sum n (only middle m) r).
      { eapply (lone_need_is_forced n raised _ _ _ _ middle); [arith | ..].
        - intros. rewrite Needs. unfold only. cases.
        - rewrite Needs. unfold only. cases.
        - exact (matches_reaches n _ _ _ Hn raised_matches).
        - exact (matches_reaches n _ t f Hn Match).
        - rewrite !sum_of_classes, sum_only. cases; arith. }
      enough (Fits : load n full (only middle m) middle <= raised middle)
        by (rewrite middle_load in Fits; revert Fits; unfold raised; cases).
      rewrite <- (Fit middle) by arith.
      apply (least_load n raised); try (assumption || arith); [intro; lia | exact raised_matches |].
      intros d Hd. destruct (Nat.eq_dec d middle) as [-> | Side].
      - rewrite <- (middle_alone f), Same, Needs by arith. reflexivity.
      - pose proof (column_le_class_sum n f d Hd) as Le.
        rewrite Same, Needs in Le by apply class_lt.
        pose proof (class_apart d middle) as Apart.
        rewrite (Nat.mod_small middle) in Apart by arith. revert Le. unfold only. cases.
    Qed.

    Lemma raised_tiles_after_a_move : 1 <= m -> exists k, tiling n raised k.
    Proof.
      intros Hm. pose (f c := if c <? middle then p - m else 0). pose proof reserve_lt_period.
      assert (Hn : L <= n) by arith.
      pose proof (matches_reaches n _ _ _ Hn raised_matches) as Reach.
      destruct (placement n raised f f (sum (n - L + 1) full + W * m) Hn) as (t & Reduced & Match).
      - intros r Hr. specialize (Reach r Hr).
        rewrite class_sum_only, Nat.mod_small in Reach by arith.
        assert (Whole : W * (m + (p - m)) == W * 0 [mod V])
          by (apply blocks_mod_period; exists 0, 1; lia).
        revert Reach. unfold f, only. cases; intros Reach; [combine Reach | combine (Reach, Whole)].
      - intros r Hr. rewrite <- (Nat.mod_small r L Hr) at 1. apply class_sum_single; [lia|].
        intros d _ E Other. pose proof (class_apart d r E). unfold f. cases.
      - exists (sum n f). apply (tiling_if_near n raised t f Match). intros c Hc.
        assert (Cover : coverage L n t c <= L * (V - 1)).
        { rewrite (reduced_coverage n t c Reduced Hc), <- full_coverage, coverage_const by exact Hc.
          apply Nat.mul_le_mono_r. unfold windows. lia. }
        pose proof (peak HV). pose proof (Nat.mul_le_mono_l _ _ W Hm).
        pose proof (Nat.mul_le_mono_l (p - m) p W). generalize (raised_height c).
        unfold load, f. cases; arith.
    Qed.

    Lemma raised_pair_tiles : L = 2 -> p = 2 -> exists k, tiling n raised k.
    Proof.
      intros HL Hp. pose (f c := if c =? middle then 0 else 1). exists (sum n f).
      pose proof (pair_V Hp) as EV. destruct (pair_W HL Hp) as [k EW].
      assert (Windows : forall c, c < n -> windows n c = if c =? middle then 2 else 1)
        by (intros; unfold windows; cases).
      apply (tiling_if_near n raised (fun _ => g - 1) f); intros c Hc.
      - generalize (raised_matches c Hc). unfold load, f, only.
        rewrite !coverage_const, (Windows c Hc), (pair_reserve HL Hp).
        cases; intros Match;
          [combine (Match, cong_multiple V 1) | combine (Match, cong_multiple V k)].
      - generalize (raised_height c). unfold load, f.
        rewrite coverage_const, (Windows c Hc), Hp. cases.
    Qed.

    Lemma raised_needs_B b k : tiling n raised k -> exact_where_tiled_from L V W b -> B L V W <= b.
    Proof.
      intros Tiling Exact. apply Nat.nlt_ge. intros Hb. assert (Hn : L <= n) by arith.
      destruct (exact_tiles n raised _ _ Hn (matches_reaches n _ _ _ Hn raised_matches))
        as (j & Cheap & Attained).
      - intros a Length Same. apply (Exact a k); [lia | |].
        + apply at_floor_iff. intros c Hc. rewrite Same by lia. pose proof (raised_height c). lia.
        + apply has_tiling_iff. rewrite Length.
          apply (tiling_ext n raised); [symmetry; auto | exact Tiling].
      - apply (raised_fails j); [|exact Attained].
        rewrite sum_of_classes, sum_only in Cheap. revert Cheap. cases.
    Qed.
  End Raised.

  Theorem tiled_profiles_need_B b : exact_where_tiled_from L V W b -> W mod V = 0 \/ B L V W <= b.
  Proof.
    intros Exact. destruct (Nat.eq_dec p 1) as [One | More]; [left | right].
    - destruct W_factors as [w EW]. pose proof V_factors as EV. rewrite One in EV.
      symmetry. apply (Nat.mod_unique _ _ w); [arith | nia].
    - assert (HV : 2 <= V) by (pose proof p_le_V; arith).
      enough (exists k, tiling (2 * L - 1) raised k) as [k Tiling]
        by exact (raised_needs_B HV b k Tiling Exact).
      destruct (Nat.eq_dec m 0) as [Zero | Positive]; [|apply (raised_tiles_after_a_move HV); lia].
      pose proof reserve_spec as Spec. rewrite Zero in Spec. pose proof L_ge_2. pose proof p_pos.
      apply (raised_pair_tiles HV); nia.
  Qed.
End WhereTiled.
