(** Placement: the W-blocks force the horizontal blocks.

    Let z c be the running sum of h - W f along the class of column c - 1. The cover equations
    hold mod V just when z c blocks start before column c, so t c = z (c + 1) - z c. If the class
    totals of f reach one target, z is constant at the right end, where no block may start. *)

From Explorer Require Export Bound.

Section Placement.
  Context {triple : Triple}.

  (** Every t is below V. *)
  Definition reduced (t : nat -> nat) : Prop := forall j, t j < V.

  Lemma running_load n t f c : running (load n t f) c = started n t c + W * running f c.
  Proof.
    rewrite <- running_coverage. unfold running, load. rewrite class_sum_add, class_sum_scale.
    reflexivity.
  Qed.

  Lemma matches_iff n h t f :
    matches n h t f <->
    forall c, c <= n -> running h c == started n t c + W * running f c [mod V].
  Proof.
    split.
    - intros Match c Hc. rewrite <- running_load. apply class_sum_cong. intros. apply Match. lia.
    - intros Run c Hc. pose proof (Run (S c) Hc) as Here.
      assert (Before : S c - L <= n) by lia. apply Run in Before.
      rewrite <- running_load in Here, Before. rewrite !running_S in Here. combine (Here, Before).
  Qed.

  Theorem placement n h f F target :
    L <= n -> reaches n h F target -> (forall r, r < L -> class_sum n f r = F r) ->
    exists t, reduced t /\ matches n h t f.
  Proof.
    intros Hn Reach Totals.
    pose (z c := difference V (running h c) (W * running f c)).
    pose (t c := difference V (z (S c)) (z c)).
    assert (Z : forall c, z c + W * running f c == running h c [mod V])
      by (intros; apply difference_add, V_pos).
    assert (Step : forall c, t c + z c == z (S c) [mod V]) by (intros; apply difference_add, V_pos).
    assert (End : forall c, c < n <= c + L -> z (S c) == target [mod V]).
    { intros c Hc. specialize (Z (S c)).
      rewrite !(running_whole n), Totals in Z by auto using class_lt.
      combine (Z, Reach _ (class_lt c)). }
    assert (Started : forall c, c <= n -> started n t c == z c [mod V]).
    { induction c as [|c IH]; intros Hc.
      - specialize (Z 0). rewrite !running_0 in Z. change (started n t 0) with 0. combine Z.
      - specialize (IH ltac:(lia)). rewrite started_S. cases; [combine (IH, Step c)|].
        destruct c as [|c]; [lia|]. pose proof (End c ltac:(lia)) as Before.
        pose proof (End (S c) ltac:(lia)) as Here. combine (IH, Before, Here). }
    exists t. split; [intros j; apply difference_lt, V_pos|].
    apply matches_iff. intros c Hc. combine (Z c, Started c Hc).
  Qed.

  (** Nothing else will do: t is determined mod V. *)
  Lemma forced n h t f j :
    L <= n -> matches n h t f -> j <= n - L ->
    t j + W * running f (S j) + running h j == running h (S j) + W * running f j [mod V].
  Proof.
    intros Hn Match Hj. rewrite matches_iff in Match.
    pose proof (Match j ltac:(lia)) as Before. pose proof (Match (S j) ltac:(arith)) as Here.
    rewrite started_S, (proj2 (Nat.leb_le _ _) Hj) in Here. combine (Before, Here).
  Qed.

  (** A load is congruent to its height, so it fits unless it is V or more too high. *)
  Lemma tiling_if_near n h t f :
    matches n h t f -> (forall c, c < n -> load n t f c < h c + V) -> tiling n h (sum n f).
  Proof.
    intros Match Near. exists t, f. repeat split; [exact Match|].
    intros c Hc. apply (cong_le (cong_sym (Match c Hc))), Near, Hc.
  Qed.

  Lemma total_of_classes n f F : (forall r, r < L -> class_sum n f r = F r) -> sum L F = sum n f.
  Proof. intros Totals. rewrite <- (sum_of_classes n). symmetry. apply sum_ext, Totals. Qed.

  (** The paper's exchange of V horizontal blocks for L vertical ones. *)
  Lemma reduce_tiling n h k :
    tiling n h k ->
    exists t f, reduced t /\ sum n f = k /\ matches n h t f /\
                forall c, c < n -> load n t f c <= h c.
  Proof.
    intros (t & f & Total & Match & Fit). exists (fun j => t j mod V), f. repeat split.
    - intros j. apply Nat.mod_upper_bound. arith.
    - exact Total.
    - intros c Hc.
      assert (Same : coverage L n (fun j => t j mod V) c == coverage L n t c [mod V]).
      { apply cong_sum. intros. cases; auto using cong_mod, cong_refl. }
      specialize (Match c Hc). unfold load in *. combine (Match, Same).
    - intros c Hc. rewrite <- (Fit c Hc). apply Nat.add_le_mono_r, coverage_le.
      intros. apply mod_le.
  Qed.

  Lemma reduced_coverage n t c :
    reduced t -> c < n -> coverage L n t c <= overhead L V n c + (V - 1).
  Proof.
    intros Reduced Hc. rewrite <- full_coverage by exact Hc. apply coverage_le.
    intros j _. specialize (Reduced j). lia.
  Qed.
End Placement.
