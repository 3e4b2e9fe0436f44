(** The bottleneck: at length 2L - 1 the middle column is alone in its class, under L windows.

    Its class has room only from floor B on, so B is never too high. One floor lower, every other
    column still takes m blocks. The middle is then overloaded only by m blocks under t = V - 1
    throughout, and this must happen whether the other classes' blocks go to its left or to its
    right. Each choice spells out one half of the bottleneck. *)

From Explorer Require Export Room.

Section Bottleneck.
  Context {triple : Triple}.

  Notation n := (2 * L - 1).
  Notation middle := (L - 1).

  Lemma middle_alone f : class_sum n f middle = f middle.
  Proof. apply class_sum_alone; arith. Qed.

  Lemma middle_overhead : overhead L V n middle = (L - 1) * (V - 1).
  Proof. rewrite overhead_windows. unfold windows. f_equal. arith. Qed.

  Theorem B_is_never_too_high b : exact_at_length L V W n b -> B L V W <= b.
  Proof.
    intros Exact. destruct (room_is_necessary n b ltac:(arith) Exact) as [Overhead Room].
    specialize (Overhead middle ltac:(arith)). specialize (Room middle ltac:(arith)).
    rewrite class_capacity_eq, middle_alone, within_capacity, middle_overhead in Room
      by exact Overhead.
    unfold B. lia.
  Qed.

  (** * One floor below B *)

  Lemma peak : 2 <= V -> L * (V - 1) + W * m = B L V W - 1 + V.
  Proof.
    intros HV. unfold B. replace L with (S (L - 1)) at 1 by arith.
    pose proof (Nat.mul_le_mono 1 (L - 1) 1 (V - 1)). arith.
  Qed.

  Variable h : nat -> nat.
  Hypothesis HV : 2 <= V.
  Hypothesis Above : above n (B L V W - 1) h.

  Lemma side_has_room c : c <> middle -> overhead L V n c + W * m <= B L V W - 1.
  Proof.
    intros Side. rewrite overhead_windows. unfold B.
    assert (Fewer : windows n c - 1 + 1 <= L - 1) by (unfold windows; arith).
    apply (Nat.mul_le_mono_r _ _ (V - 1)) in Fewer. lia.
  Qed.

  Lemma middle_coverage t : coverage L n t middle = sum L t.
  Proof.
    unfold coverage. replace (n - L + 1) with L by arith. apply sum_ext. intros. cases.
  Qed.

  (** With at most m blocks a column, a placement is a tiling unless it jams the middle. *)
  Lemma tiles_or_jams f F :
    optimal n h F -> (forall r, r < L -> class_sum n f r = F r) -> (forall c, f c <= m) ->
    tiling n h (sum L F) \/ f middle = m /\ matches n h (fun _ => V - 1) f.
  Proof.
    intros [[target Reach] _] Totals Small.
    destruct (placement n h f F target ltac:(arith) Reach Totals) as (t & Reduced & Match).
    pose proof (fun c => Nat.mul_le_mono_l _ _ W (Small c)) as Blocks.
    destruct (le_lt_dec (B L V W - 1 + V) (load n t f middle)) as [Jam | Fits]; [right | left].
    - assert (Slack : sum L t + sum L (fun j => V - 1 - t j) = L * (V - 1)).
      { rewrite <- sum_add, <- sum_const. apply sum_ext. intros j _. specialize (Reduced j). lia. }
      pose proof (peak HV).
      unfold load in Jam. rewrite middle_coverage in Jam. specialize (Blocks middle). split.
      + apply (Nat.mul_cancel_l _ _ W); arith.
      + intros c Hc. unfold load. rewrite (coverage_ext n _ t); [apply Match, Hc|].
        intros j Hj. pose proof (term_le_sum L (fun j => V - 1 - t j) j ltac:(arith)).
        specialize (Reduced j). cbv beta in *. lia.
    - rewrite (total_of_classes n f F Totals). apply (tiling_if_near n h t f Match). intros c Hc.
      apply Nat.lt_le_trans with (B L V W - 1 + V); [|apply Nat.add_le_mono_r, Above, Hc].
      destruct (Nat.eq_dec c middle) as [-> | Side]; [exact Fits|].
      apply (never_overloaded n _ t f c Reduced Hc).
      pose proof (side_has_room c Side). specialize (Blocks c). lia.
  Qed.

  (** The tied pattern fits, by the target in which the middle needs nothing. *)
  Lemma tie_avoids_middle q F : 1 <= m -> tied_pattern n h q F -> tiling n h (sum L F).
  Proof.
    intros Hm Pattern.
    destruct (pattern_turns n h q F middle 0 Pattern) as (G & Turned & Zero); [arith.. |].
    rewrite (optimal_totals n h F G) by (apply Pattern || apply Turned).
    destruct (distribute n (fun _ => m) G) as (f & Small & Totals).
    { intros r Hr. destruct (Nat.eq_dec r middle) as [-> | Side]; [lia|].
      pose proof (class_sum_twice n (fun _ => m) r Hr). pose proof (pattern_le n h q G r Turned Hr).
      cbv beta in *. lia. }
    destruct (tiles_or_jams f G) as [| [Jam _]]; auto; [apply Turned|].
    rewrite <- middle_alone, Totals in Jam; arith.
  Qed.

  (** Put all the blocks in the L columns from [first] on. *)
  Lemma tiles_or_spells first F :
    first <= middle -> small n h F ->
    tiling n h (sum L F) \/
    forall c, c < n -> c = middle \/ c < first \/ first + L <= c ->
              h c == bottleneck L V W c [mod V].
  Proof.
    intros First [Optimal Small].
    pose (f c := if (first <=? c) && (c <? first + L) then F (c mod L) else 0).
    destruct (tiles_or_jams f F Optimal) as [| [Jam Match]]; [| | auto |].
    - intros r Hr. destruct (last_of_class (first + L) r ltac:(lia) Hr) as (c & Hc & <-).
      rewrite class_sum_single; [unfold f; cases | lia |].
      intros d _ E Other. pose proof (class_apart d c E). unfold f. cases.
    - intros c. pose proof (Small _ (class_lt c)). unfold f. cases.
    - right. intros c Hc Where. specialize (Match c Hc). unfold load in Match. unfold bottleneck.
      destruct (Nat.eqb_spec c middle) as [->|].
      + rewrite Jam in Match. combine Match.
      + replace (f c) with 0 in Match by (unfold f; cases). combine Match.
  Qed.

  Theorem only_the_bottleneck_fails c :
    ~ (L = 2 /\ p = 2) -> c < n -> ~ h c == bottleneck L V W c [mod V] -> attains_bound n h.
  Proof.
    intros NotPair Hc Differs F Optimal.
    destruct (small_needs n h F Optimal) as [(G & Small) | (q & G & Pattern)].
    - rewrite (optimal_totals n h F G Optimal (proj1 Small)).
      destruct (tiles_or_spells (if c <? middle then middle else 0) G) as [| Spells];
        [cases | exact Small | assumption |].
      elim Differs. apply (Spells c Hc). cases.
    - rewrite (optimal_totals n h F G Optimal) by apply Pattern.
      exact (tie_avoids_middle q G (tied_reserve_pos q (proj1 Pattern) NotPair) Pattern).
  Qed.
End Bottleneck.
