(** The true threshold, and why B is right wherever a tiling exists.

    No threshold is below B, by the bottleneck. From floor B on, capacity settles everything but
    the tied pattern, and that too if n > L and m >= 1. What remains is the two tied cases. *)

From Explorer Require Export Bottleneck TiedWindow TiedPair.

Section Threshold.
  Context {triple : Triple}.

  Lemma only_two_cases_remain n b h :
    L <= n -> B L V W <= b -> above n b h ->
    (forall q F, L = 2 -> p = 2 -> tied_pattern n h q F -> tiling n h (sum L F)) ->
    (forall q F, n = L -> p <> 2 -> tied_pattern n h q F -> tiling n h (sum L F)) ->
    attains_bound n h.
  Proof.
    intros Hn Hb Above Pair Window. pose proof (room_at_B n b Hn Hb) as Room.
    apply (only_ties_fail n b h Hn Room Above).
    intros q F Pattern. pose proof (proj1 Pattern) as Tied.
    destruct (Nat.eq_dec p 2); [apply (Pair q); auto; apply (tied_pair q); assumption|].
    destruct (Nat.eq_dec n L); [apply (Window q); assumption|].
    apply (tie_fits_spare_room n b h q); try assumption.
    apply spare_room_at_B; [lia | apply (tied_reserve_pos q Tied); lia | exact Hb].
  Qed.

  (** The three lines of the formula. *)
  Lemma corrected_cases :
    (forall q, p <> L * q) /\ corrected L V W = B L V W \/
    L = 2 /\ p = 2 /\ corrected L V W = max V W - 1 \/
    exists q, p = L * q /\ p <> 2 /\ corrected L V W = max (B L V W) window_threshold.
  Proof.
    unfold corrected. destruct (tied L V W) eqn:Tied; cbn [negb].
    - apply tied_iff in Tied as [q Tied]. right. destruct (Nat.eqb_spec p 2); [left | right; eauto].
      split; [apply (tied_pair q)|]; auto.
    - left. split; [|reflexivity]. intros q E.
      rewrite (proj2 tied_iff) in Tied; [discriminate | eauto].
  Qed.

  Theorem corrected_suffices b : corrected L V W <= b -> exact_from L V W b.
  Proof.
    intros Hb n Hn. apply (exact_length_if_attained n b Hn). intros h Above.
    destruct corrected_cases as [[Untied E] | [(HL & Hp & E) | (q & Tied & Hp & E)]];
      rewrite E in Hb.
    - apply (only_two_cases_remain n b h Hn Hb Above); intros q F _ _ [Tied _];
        elim (Untied q Tied).
    - pose proof (pair_B HL Hp). apply (only_two_cases_remain n b h); try (assumption || lia).
      intros q F _ _ Pattern.
      apply (pair_tie_fits HL Hp n q h F Hn); try assumption; intros c Hc;
        specialize (Above c Hc); lia.
    - apply (only_two_cases_remain n b h); try (assumption || lia).
      intros q' F -> _ Pattern. apply (window_tie_fits q' (proj1 Pattern) b); [lia | assumption..].
  Qed.

  Theorem corrected_is_needed b : exact_from L V W b -> corrected L V W <= b.
  Proof.
    intros Exact. assert (Hb : B L V W <= b) by (apply B_is_never_too_high, Exact; arith).
    destruct corrected_cases as [[_ ->] | [(HL & Hp & ->) | (q & Tied & _ & ->)]].
    - exact Hb.
    - rewrite (pair_B HL Hp) in Hb.
      pose proof (fun Wide => pair_threshold_is_needed HL Hp b Wide (Exact 3 ltac:(lia))). lia.
    - pose proof (window_threshold_is_needed q Tied b (Exact L (le_n L))). lia.
  Qed.

  Theorem B_suffices_for_tiled n h k :
    L <= n -> above n (B L V W) h -> tiling n h k -> attains_bound n h.
  Proof.
    intros Hn Above Tiling. apply (only_two_cases_remain n _ h Hn (le_n _) Above).
    - intros q F HL Hp Pattern. apply (tiled_pair_tie_fits HL Hp n q h F Hn Above Pattern k Tiling).
    - intros q F -> _ Pattern. apply (tiled_window_tie_fits q (proj1 Pattern) h F k); assumption.
  Qed.
End Threshold.
