(** The eleven claims of Statement.v, each from the file that does the work. *)

From Explorer Require Import Counterexample Minimal WhereTiled.

Theorem bound_is_a_lower_bound_holds : bound_is_a_lower_bound.
Proof. intros L V W a k Sizes. exact (@lower_bound (Build_Triple L V W Sizes) a k). Qed.

Theorem theorem_1_fails_holds : theorem_1_fails.
Proof. intros Theorem1. apply counterexample, Theorem1. unfold is_triple. lia. Qed.

Theorem B_is_right_where_tiled_holds : B_is_right_where_tiled.
Proof.
  intros L V W a k Sizes Hn Floor Tiling. pose (triple := Build_Triple L V W Sizes).
  apply (@exact_if_attained triple a Hn), (@B_suffices_for_tiled triple _ _ k Hn).
  - apply at_floor_iff, Floor.
  - apply has_tiling_iff, Tiling.
Qed.

Theorem corrected_is_sharp_holds : corrected_is_sharp.
Proof.
  intros L V W b Sizes. pose (triple := Build_Triple L V W Sizes).
  exact (conj (@corrected_is_needed triple b) (@corrected_suffices triple b)).
Qed.

Theorem room_decides_a_length_holds : room_decides_a_length.
Proof.
  intros L V W n b Sizes Hn. pose (triple := Build_Triple L V W Sizes).
  exact (conj (@room_is_necessary triple n b Hn) (@room_suffices triple n b Hn)).
Qed.

Theorem bottleneck_is_unique_holds : bottleneck_is_unique.
Proof.
  intros L V W a Sizes NotPair Length Floor Fails c Hc. pose (triple := Build_Triple L V W Sizes).
  destruct (Nat.eq_dec V 1) as [-> | ?]; [rewrite !Nat.mod_1_r; reflexivity|].
  destruct (Nat.eq_dec (nth c a 0 mod V) (bottleneck L V W c mod V)) as [| Differs]; [assumption|].
  assert (2 <= L /\ 2 <= V) as [HL HV] by (clear triple; unfold is_triple in Sizes; lia).
  rewrite <- cong_iff_mod in Differs by lia. apply at_floor_iff in Floor.
  elim Fails. apply (@exact_if_attained triple); [simpl; lia|]. rewrite Length in *.
  exact (@only_the_bottleneck_fails triple (height a) HV Floor c NotPair Hc Differs).
Qed.

Theorem repair_is_a_lower_bound_holds : repair_is_a_lower_bound.
Proof. intros L V W a k Sizes. exact (@repaired_lower_bound (Build_Triple L V W Sizes) a k). Qed.

Theorem repair_makes_B_sharp_holds : repair_makes_B_sharp.
Proof.
  intros L V W b Sizes. pose (triple := Build_Triple L V W Sizes).
  exact (conj (@repair_needs_B triple b) (@B_suffices_for_repair triple b)).
Qed.

Theorem staircase_decides_holds : staircase_decides.
Proof.
  intros L V W Sizes. pose (triple := Build_Triple L V W Sizes).
  destruct (B_is_too_low L V W) eqn:Condition.
  - exact (@staircase_fails triple Condition).
  - exact (@B_suffices_otherwise triple Condition).
Qed.

Theorem staircase_is_minimal_holds : staircase_is_minimal.
Proof. intros L V W a Sizes. exact (@staircase_is_least (Build_Triple L V W Sizes) a). Qed.

Theorem B_is_sharp_where_tiled_holds : B_is_sharp_where_tiled.
Proof.
  intros L V W b Sizes. pose (triple := Build_Triple L V W Sizes). split.
  - exact (@tiled_profiles_need_B triple b).
  - intros [Divides | Hb] a k Hn Floor Tiling.
    + exact (@exact_if_V_divides_W triple a k Divides Hn Tiling).
    + apply (B_is_right_where_tiled_holds L V W a k Sizes Hn); [|exact Tiling].
      revert Floor. apply Forall_impl. lia.
Qed.

Theorem all_claims_hold : all_claims.
Proof.
  exact (conj bound_is_a_lower_bound_holds (conj theorem_1_fails_holds
        (conj B_is_right_where_tiled_holds (conj corrected_is_sharp_holds
        (conj room_decides_a_length_holds (conj bottleneck_is_unique_holds
        (conj repair_is_a_lower_bound_holds (conj repair_makes_B_sharp_holds
        (conj staircase_decides_holds (conj staircase_is_minimal_holds
              B_is_sharp_where_tiled_holds)))))))))).
Qed.
