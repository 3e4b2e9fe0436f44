(** Capacity: room suffices.

    With every t below V, a column's coverage is at most its overhead plus V - 1. So at floor b it
    takes (b - overhead) / W blocks, whatever happens elsewhere. Where each class has room for m,
    small needs fit. The tied pattern fits too if one class has room for m + 1. *)

From Explorer Require Export Placement SmallNeeds.

Section Capacity.
  Context {triple : Triple}.

  Definition capacity (n b c : nat) : nat := (b - overhead L V n c) / W.

  Lemma class_capacity_eq n b r : class_capacity L V W n b r = class_sum n (capacity n b) r.
  Proof. reflexivity. Qed.

  Lemma within_capacity n b c k :
    overhead L V n c <= b -> k <= capacity n b c <-> overhead L V n c + W * k <= b.
  Proof.
    intros Hb. unfold capacity. split; intros Le; [|apply Nat.div_le_lower_bound; arith].
    apply (Nat.mul_le_mono_l _ _ W) in Le.
    pose proof (Nat.div_mod_eq (b - overhead L V n c) W). arith.
  Qed.

  Lemma never_overloaded n b t f c :
    reduced t -> c < n -> overhead L V n c + W * f c <= b -> load n t f c < b + V.
  Proof.
    intros Reduced Hc Le. pose proof (reduced_coverage n t c Reduced Hc). unfold load. arith.
  Qed.

  (** Fill each class from the left. *)
  Lemma distribute n (limit F : nat -> nat) :
    (forall r, r < L -> F r <= class_sum n limit r) ->
    exists f, (forall c, f c <= limit c) /\ forall r, r < L -> class_sum n f r = F r.
  Proof.
    intros Room. pose (f c := min (limit c) (F (c mod L) - class_sum c limit (c mod L))).
    exists f. split; [intros; apply Nat.le_min_l|]. intros r Hr.
    assert (Filled : forall k, class_sum k f r = min (F r) (class_sum k limit r)).
    { induction k as [|k IH]; [symmetry; apply Nat.min_0_r|].
      rewrite !class_sum_S, IH. unfold f. cases. subst r. lia. }
    rewrite Filled. apply Nat.min_l, Room, Hr.
  Qed.

  Lemma needs_fit n b h F target :
    L <= n -> above n b h -> reaches n h F target -> (forall c, c < n -> overhead L V n c <= b) ->
    (forall r, r < L -> F r <= class_capacity L V W n b r) -> tiling n h (sum L F).
  Proof.
    intros Hn Above Reach Overhead Room.
    destruct (distribute n (capacity n b) F Room) as (f & Within & Totals).
    destruct (placement n h f F target Hn Reach Totals) as (t & Reduced & Match).
    rewrite (total_of_classes n f F Totals). apply (tiling_if_near n h t f Match). intros c Hc.
    apply Nat.lt_le_trans with (b + V); [|apply Nat.add_le_mono_r, Above, Hc].
    apply never_overloaded, within_capacity; auto.
  Qed.

  (** Given room, only the tied pattern is left to consider. *)
  Theorem only_ties_fail n b h :
    L <= n -> has_room L V W n b -> above n b h ->
    (forall q F, tied_pattern n h q F -> tiling n h (sum L F)) -> attains_bound n h.
  Proof.
    intros Hn [Overhead Room] Above Ties F Optimal.
    destruct (small_needs n h F Optimal) as [(G & OptimalG & Small) | (q & G & Pattern)].
    - rewrite (optimal_totals n h F G Optimal OptimalG). destruct OptimalG as [[target Reach] _].
      apply (needs_fit n b h G target); auto. intros r Hr. rewrite Small; auto.
    - rewrite (optimal_totals n h F G Optimal); [apply (Ties q) |]; apply Pattern.
  Qed.

  Lemma tie_fits_spare_room n b h q F :
    L <= n -> has_room L V W n b -> has_spare_room L V W n b -> above n b h ->
    tied_pattern n h q F -> tiling n h (sum L F).
  Proof.
    intros Hn [Overhead Room] (r & Hr & Spare) Above Pattern.
    destruct (pattern_favours n h q F r Pattern Hr) as (G & Optimal & Heavy & Others).
    rewrite (optimal_totals n h F G) by (exact Optimal || apply Pattern).
    destruct Optimal as [[target Reach] _]. apply (needs_fit n b h G target); auto.
    intros s Hs. destruct (Nat.eq_dec s r) as [->|]; [lia|]. rewrite Others; auto.
  Qed.

  Theorem room_suffices n b :
    L <= n -> has_room L V W n b -> tied L V W = false \/ has_spare_room L V W n b ->
    exact_at_length L V W n b.
  Proof.
    intros Hn Room Easy. apply (exact_length_if_attained n b Hn). intros h Above.
    apply (only_ties_fail n b h Hn Room Above).
    intros q F Pattern. destruct Easy as [Untied | Spare].
    - rewrite (proj2 tied_iff) in Untied; [discriminate | exists q; apply Pattern].
    - apply (tie_fits_spare_room n b h q); assumption.
  Qed.

  (** * At floor B every column has a capacity of m *)

  Lemma reserve_fits n b c : B L V W <= b -> overhead L V n c + W * m <= b.
  Proof.
    unfold B. intros Hb. rewrite overhead_windows.
    pose proof (Nat.mul_le_mono_r (windows n c - 1) (L - 1) (V - 1) ltac:(unfold windows; lia)).
    lia.
  Qed.

  Lemma capacity_at_B n b c : B L V W <= b -> m <= capacity n b c.
  Proof. intros Hb. pose proof (reserve_fits n b c Hb). apply within_capacity; lia. Qed.

  Lemma room_at_B n b : L <= n -> B L V W <= b -> has_room L V W n b.
  Proof.
    intros Hn Hb. split.
    - intros c _. pose proof (reserve_fits n b c Hb). lia.
    - intros r Hr.
      rewrite class_capacity_eq, <- (Nat.mod_small r L Hr), <- column_le_class_sum by lia.
      apply capacity_at_B, Hb.
  Qed.

  Lemma spare_room_at_B n b : L < n -> 1 <= m -> B L V W <= b -> has_spare_room L V W n b.
  Proof.
    intros Hn Hm Hb. exists 0. rewrite class_capacity_eq.
    pose proof (class_sum_twice n (capacity n b) 0).
    pose proof (capacity_at_B n b 0 Hb). pose proof (capacity_at_B n b (0 + L) Hb). arith.
  Qed.
End Capacity.
