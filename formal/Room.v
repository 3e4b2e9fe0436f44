(** Room is necessary: without it, some profile of that length fails at that floor.

    If a column's overhead is above the floor, take every t = V - 1 and no W-blocks. If a class has
    a capacity C below m, take the stretched bottleneck: fill the class to capacity, and give its
    last column one block more. A tiling that attains the bound must put all C + 1 in that class.
    Going along the class, it can never be ahead of the capacities, so it holds only C. *)

From Explorer Require Export Lifting Capacity.

Section Room.
  Context {triple : Triple}.
  Variables n b : nat.
  Hypothesis Hn : L <= n.
  Hypothesis Exact : exact_at_length L V W n b.

  Lemma overhead_is_covered c : c < n -> overhead L V n c <= b.
  Proof.
    intros Hc.
    destruct (lifting n b (fun _ => V - 1) (fun _ => 0) Hn Exact)
      as (t & f & Reduced & Total & Match & Low).
    rewrite sum_const in Total.
    assert (NoBlocks : forall d, d < n -> f d = 0)
      by (intros d Hd; pose proof (term_le_sum n f d Hd); lia).
    assert (Full : forall j, j <= n - L -> t j = V - 1).
    { intros j Hj. pose proof (forced n _ _ _ j Hn Match Hj) as New.
      pose proof (forced n _ _ _ j Hn (matches_self n (fun _ => V - 1) (fun _ => 0)) Hj) as Old.
      rewrite !(running_zero f) in New by (intros; apply NoBlocks; arith).
      rewrite !(running_zero (fun _ => 0)) in Old by reflexivity.
      specialize (Reduced j). apply (@cong_eq V); [combine (New, Old) | lia..]. }
    specialize (Low c Hc). unfold load in Low.
    rewrite (coverage_ext n t _ c Full), full_coverage in Low by exact Hc. lia.
  Qed.

  (** * The stretched bottleneck on the class of column [last] *)

  Section Stretched.
    Variable last : nat.
    Hypothesis Last : last < n <= last + L.

    Let r := last mod L.
    Let cap := capacity n b.

    Definition stretched_t (j : nat) : nat :=
      V - 1 + if (j mod L =? r) && (j <? last) then W else 0.
    Definition stretched_f (c : nat) : nat := (if c mod L =? r then cap c else 0) + only last 1 c.

    Lemma stretched_total s : class_sum n stretched_f s = only r (class_sum n cap r + 1) s.
    Proof.
      unfold stretched_f. rewrite class_sum_add, class_sum_only by lia. fold r. unfold only. cases.
      - subst s. f_equal. apply class_sum_ext. intros. cases.
      - rewrite class_sum_zero; [reflexivity|]. intros. cases.
    Qed.

    (** Each column of the class bears the load of one block too many. *)
    Lemma stretched_load c :
      c < n -> c mod L = r ->
      load n stretched_t stretched_f c = overhead L V n c + (V - 1) + W * (cap c + 1).
    Proof.
      intros Hc Class. pose proof (class_apart c last Class) as Apart.
      assert (Cover : coverage L n stretched_t c =
                      coverage L n (fun _ => V - 1) c
                      + sum (n - L + 1) (only c (if c <? last then W else 0))).
      { unfold coverage. rewrite <- sum_add. apply sum_ext. intros j _. unfold stretched_t, only.
        pose proof (class_apart j c). pose proof L_ge_2.
        destruct (Nat.eqb_spec j c) as [->|]; cases. }
      unfold load. rewrite Cover, full_coverage, sum_only by exact Hc.
      unfold stretched_f, only. cases.
    Qed.

    (** A rival: other blocks for the same word, with W-blocks in that class only, that fit. *)
    Variables t f : nat -> nat.
    Hypothesis Match : matches n (load n stretched_t stretched_f) t f.
    Hypothesis Outside : forall c, c < n -> c mod L <> r -> f c = 0.
    Hypothesis Low : forall c, c < n -> load n t f c < b + V.

    (** Before a column c of the class, the rival is d blocks behind. That lowers only the first
        window over c, and by at most W d. *)
    Lemma rival_window c d j :
      c < n -> c mod L = r -> class_sum c f r + d = class_sum c cap r ->
      j <= n - L -> j < c < j + L -> V - 1 <= t j + only (S c - L) (W * d) j.
    Proof.
      intros Hc Class Behind Hj Over.
      assert (Between : forall i, i < c < i + L -> i mod L <> r).
      { intros i Hi E. rewrite <- Class in E. apply class_apart in E; lia. }
      assert (Quiet : forall i, i < c < i + L ->
                      running f (S i) = 0 /\ running stretched_f (S i) = 0).
      { intros i Hi. specialize (Between i Hi). rewrite !(running_whole (S i)) by lia.
        split; apply class_sum_zero; intros k Hk E; [apply Outside; lia|].
        unfold stretched_f, only. cases. subst k. fold r in E. lia. }
      pose proof (forced n _ _ _ j Hn Match Hj) as New.
      pose proof (forced n _ _ _ j Hn (matches_self n stretched_t stretched_f) Hj) as Old.
      replace (stretched_t j) with (V - 1) in Old
        by (specialize (Between j Over); unfold stretched_t; cases).
      destruct (Quiet j Over) as [E1 E2]. rewrite E1 in New. rewrite E2 in Old. clear E1 E2.
      assert (Lag : running stretched_f j = running f j + only (S c - L) d j).
      { unfold only. destruct (Nat.eqb_spec j (S c - L)) as [First|]; destruct j as [|i]; try lia.
        - rewrite !running_0. rewrite (class_sum_zero c cap) in Behind; [lia|].
          intros i Hi E. elim (Between i); lia.
        - assert (Previous : i mod L = r) by (rewrite <- class_next, <- Class; f_equal; lia).
          rewrite !(running_whole c), Previous, Behind by lia. apply class_sum_ext.
          intros k Hk E. unfold stretched_f, only. cases. subst k.
          pose proof (class_apart c last Class). lia.
        - destruct (Quiet i) as [-> ->]; lia. }
      rewrite Lag in Old. apply (@cong_le V); [|arith].
      revert Old. unfold only. cases; intros Old; combine (New, Old).
    Qed.

    Lemma rival_column c d :
      c < n -> c mod L = r -> class_sum c f r + d = class_sum c cap r -> f c <= cap c + d.
    Proof.
      intros Hc Class Behind.
      assert (Covered : overhead L V n c <= coverage L n t c + W * d).
      { assert (Le : coverage L n (fun _ => V - 1) c <=
                     coverage L n t c + sum (n - L + 1) (only (S c - L) (W * d))
                     + sum (n - L + 1) (only c (V - 1))).
        { unfold coverage. rewrite <- !sum_add. apply sum_le. intros j Hj.
          pose proof (rival_window c d j Hc Class Behind). unfold only at 2. cases. }
        rewrite full_coverage, !sum_only in Le by exact Hc. revert Le. cases. }
      assert (Over : b < overhead L V n c + W * (cap c + 1)).
      { pose proof (within_capacity n b c (cap c + 1) (overhead_is_covered c Hc)).
        unfold cap in *. lia. }
      assert (Lower : load n t f c + V <= load n stretched_t stretched_f c).
      { apply (@cong_le V); [combine (Match c Hc, cong_multiple V 1)|].
        rewrite stretched_load by assumption. specialize (Low c Hc). lia. }
      rewrite stretched_load in Lower by assumption. unfold load in Lower.
      apply Nat.lt_succ_r, (Nat.mul_lt_mono_pos_l W); arith.
    Qed.

    Lemma rival_never_ahead c : c <= n -> class_sum c f r <= class_sum c cap r.
    Proof.
      induction c as [|c IH]; intros Hc; [reflexivity|]. rewrite !class_sum_S.
      pose proof (rival_column c (class_sum c cap r - class_sum c f r)). cases.
    Qed.
  End Stretched.

  Lemma class_has_room r : r < L -> m <= class_capacity L V W n b r.
  Proof.
    intros Hr. destruct (last_of_class n r Hn Hr) as (last & Last & Class).
    rewrite class_capacity_eq. apply Nat.nlt_ge. intros Short.
    destruct (lifting n b (stretched_t last) (stretched_f last) Hn Exact)
      as (t & f & _ & Total & Match & Low).
    pose proof (stretched_total last Last) as Needs. rewrite Class in Needs.
    assert (Same : forall s, s < L -> class_sum n f s = class_sum n (stretched_f last) s).
    { eapply (lone_need_is_forced n _ _ _ _ _ r Hr).
      - intros. rewrite Needs. unfold only. cases.
      - rewrite Needs. unfold only. cases.
      - apply matches_reaches, matches_self. exact Hn.
      - apply matches_reaches, Match. exact Hn.
      - rewrite !sum_of_classes. exact Total. }
    assert (Outside : forall c, c < n -> c mod L <> last mod L -> f c = 0).
    { intros c Hc Other. pose proof (column_le_class_sum n f c Hc) as Le.
      rewrite Same, Needs in Le by apply class_lt. revert Le. unfold only. cases. }
    pose proof (rival_never_ahead last Last t f Match Outside Low n (le_n n)) as Held.
    rewrite Class, Same, Needs in Held by exact Hr. revert Held. unfold only. cases.
  Qed.

  Theorem room_is_necessary : has_room L V W n b.
  Proof. exact (conj overhead_is_covered class_has_room). Qed.
End Room.
