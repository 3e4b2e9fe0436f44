(** Lifting: only the heights mod V matter, so a word is hardest at its lowest heights.

    Take any blocks t and f, and move each of their loads by a multiple of V into b ... b + V - 1.
    If floor b is exact, that profile has a tiling with no more W-blocks than f. *)

From Explorer Require Export Placement.

Section Lifting.
  Context {triple : Triple}.

  Definition lift (b x : nat) : nat := b + difference V x b.

  Lemma lift_range b x : b <= lift b x < b + V.
  Proof. pose proof (difference_lt V x b V_pos). unfold lift. lia. Qed.

  Lemma lift_cong b x : lift b x == x [mod V].
  Proof. unfold lift. combine (difference_add V x b V_pos). Qed.

  Theorem lifting n b t f :
    L <= n -> exact_at_length L V W n b ->
    exists t' f', reduced t' /\ sum n f' <= sum n f /\ matches n (load n t f) t' f' /\
                  forall c, c < n -> load n t' f' c < b + V.
  Proof.
    intros Hn Exact. pose (h c := lift b (load n t f c)).
    assert (Own : matches n h t f) by (intros c _; apply lift_cong).
    assert (Above : above n b h) by (intros c _; apply lift_range).
    destruct (exact_length_tiles n b h _ _ Hn Exact Above (matches_reaches n h t f Hn Own))
      as (k & Le & Tiling).
    apply reduce_tiling in Tiling as (t' & f' & Reduced & <- & Match & Fit).
    rewrite sum_of_classes in Le. exists t', f'. repeat split; [exact Reduced | exact Le | |].
    - intros c Hc. combine (Own c Hc, Match c Hc).
    - intros c Hc. apply (Nat.le_lt_trans _ _ _ (Fit c Hc)), lift_range.
  Qed.

  Lemma matches_self n t f : matches n (load n t f) t f.
  Proof. intros c _. apply cong_refl. Qed.
End Lifting.
