(** Sharpness, if only the profiles that have a tiling count.

    If V divides W, vertical blocks can stand in for the W-blocks of any tiling, so no floor is
    needed. Otherwise the bottleneck can be given a tiling and still fail. For m >= 1, raise its
    sides by p W: they then hold p - m blocks a class, and the middle needs none. For m = 0, where
    L = p = 2, add a fourth column, and put one block at each end. *)

From Explorer Require Export Threshold.
Import ListNotations.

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

  Notation middle := (L - 1).

  (** Let blocks match a profile, with no W-block, or with at most m on a column that is alone in
      its class. No other W-blocks could attain the bound, so at an exact floor these fit. *)
  Lemma lone_blocks_fit b n h t c x k :
    exact_where_tiled_from L V W b -> L <= n -> above n b h -> tiling n h k ->
    c < L -> x = 0 \/ n <= c + L -> x <= m -> reduced t -> matches n h t (only c x) ->
    load n t (only c x) c <= h c.
  Proof.
    intros Exact Hn Above Tiling Hc Alone Small Reduced Match.
    pose proof (matches_reaches n h _ _ Hn Match) as Reach.
    destruct (exact_tiles n h _ _ Hn Reach) as (j & Cheap & t' & f' & <- & Match' & Fit).
    { intros a <- Same. apply (Exact a k Hn).
      - apply at_floor_iff. intros d Hd. rewrite Same; auto.
      - apply has_tiling_iff, (tiling_ext _ h); [symmetry; auto | exact Tiling]. }
    assert (Needs : forall r, class_sum n (only c x) r = only c x r)
      by (intros; rewrite class_sum_only, Nat.mod_small by lia; reflexivity).
    assert (Same : forall r, r < L -> class_sum n f' r = class_sum n (only c x) r).
    { eapply (lone_need_is_forced n h _ _ _ _ c Hc).
      - intros. rewrite Needs. unfold only. cases.
      - rewrite Needs. unfold only. cases.
      - exact Reach.
      - exact (matches_reaches n h t' f' Hn Match').
      - rewrite (sum_of_classes n f'). exact Cheap. }
    rewrite <- (Fit c) by lia. apply (least_load n h); try (assumption || lia). intros d Hd.
    pose proof (column_le_class_sum n f' d Hd) as Le. rewrite Same, Needs in Le by apply class_lt.
    destruct Alone as [-> | Alone]; [revert Le; unfold only; cases|].
    destruct (Nat.eq_dec d c) as [-> | Other].
    - rewrite <- (class_sum_alone n f'), Same, Needs by lia. reflexivity.
    - pose proof (class_apart d c) as Apart. rewrite (Nat.mod_small c) in Apart by lia.
      revert Le. unfold only. cases.
  Qed.

  (** * The raised bottleneck, for m >= 1 *)

  Section Raised.
    Hypothesis HV : 2 <= V.
    Hypothesis Hm : 1 <= m.

    Notation n := (2 * L - 1).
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

    Lemma raised_has_a_tiling : exists k, tiling n raised k.
    Proof.
      pose (f c := if c <? middle then p - m else 0). pose proof reserve_lt_period.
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

    Lemma raised_needs_B b : exact_where_tiled_from L V W b -> B L V W <= b.
    Proof.
      intros Exact. apply Nat.nlt_ge. intros Hb. destruct raised_has_a_tiling as [k Tiling].
      enough (Fits : load n full (only middle m) middle <= raised middle)
        by (rewrite middle_load in Fits; revert Fits; unfold raised; cases).
      apply (lone_blocks_fit b n raised full middle m k Exact); try arith.
      - intros c _. pose proof (raised_height c). lia.
      - exact Tiling.
      - intros _. lia.
      - exact raised_matches.
    Qed.
  End Raised.

  (** * A fourth column, for L = p = 2 *)

  Lemma pair_needs_B b : L = 2 -> p = 2 -> exact_where_tiled_from L V W b -> B L V W <= b.
  Proof.
    intros HL Hp Exact. rewrite (pair_B HL Hp). apply Nat.nlt_ge. intros Hb.
    pose proof (pair_V Hp) as EV. destruct (pair_W HL Hp) as [k EW]. pose proof g_pos.
    pose (h c := nth c [2 * W + V - 1; V - 2; V - 1; 2 * W] 0).
    pose (t c := if c <? 2 then V - 1 else 0).
    assert (Cover : forall u c, coverage L 4 u c = nth c [u 0; u 0 + u 1; u 1 + u 2; u 2] 0).
    { intros u c. rewrite HL. destruct c as [|[|[|[|[|c]]]]]; cbn; lia. }
    enough (Fits : load 4 t (only 1 0) 1 <= h 1)
      by (unfold load in Fits; rewrite Cover in Fits; cbn [nth t h Nat.ltb Nat.leb] in Fits; lia).
    apply (lone_blocks_fit b 4 h t 1 0 2 Exact); try lia.
    - intros [|[|[|[|c]]]] Hc; cbn [h nth]; lia.
    - exists (fun c => if c <? 2 then g - 1 else g), (fun c => nth c [1; 0; 0; 1] 0).
      split; [reflexivity|]. unfold matches, load.
      split; intros c Hc; rewrite Cover; destruct c as [|[|[|[|c]]]];
        cbn [h nth Nat.ltb Nat.leb]; try lia.
      + exists 0, (k + 1). lia.
      + exists 0, 0. lia.
      + exists 0, 0. lia.
      + exists 0, k. lia.
    - intros c. unfold t. cases.
    - intros c Hc. unfold load. rewrite Cover.
      destruct c as [|[|[|[|c]]]]; cbn [h t only nth Nat.ltb Nat.leb Nat.eqb]; try lia.
      + exists 0, (2 * k + 1). lia.
      + exists 1, 0. lia.
      + exists 0, 0. lia.
      + exists 0, (2 * k + 1). lia.
  Qed.

  Theorem tiled_profiles_need_B b : exact_where_tiled_from L V W b -> W mod V = 0 \/ B L V W <= b.
  Proof.
    intros Exact. destruct (Nat.eq_dec p 1) as [One | More]; [left | right].
    - destruct W_factors as [w EW]. pose proof V_factors as EV. rewrite One in EV.
      symmetry. apply (Nat.mod_unique _ _ w); [arith | nia].
    - pose proof p_le_V. destruct (Nat.eq_dec m 0) as [Zero | Positive].
      + assert (L = 2 /\ p = 2) as [HL Hp]; [|exact (pair_needs_B b HL Hp Exact)].
        pose proof reserve_spec as Spec. rewrite Zero in Spec.
        pose proof L_ge_2. pose proof p_pos. nia.
      + apply raised_needs_B; [arith | lia | exact Exact].
  Qed.
End WhereTiled.
