(** The second tied case: L = p = 2. Here V = 2g, W is an odd multiple of g, m = 0 and B = V - 1.

    The tied pattern needs one block, in either class. To the left of that block the t are forced
    by the heights alone. Call the last of them the carry: the block fits in a column that is at
    least W plus the carry high. From floor W - 1 on, a column that is too low passes on a carry
    below g. But the carry out of the last column is g. *)

From Explorer Require Export Capacity.

Section TiedPair.
  Context {triple : Triple}.
  Hypothesis HL : L = 2.
  Hypothesis Hp : p = 2.

  Lemma pair_reserve : m = 0.
  Proof. pose proof reserve_spec as Spec. rewrite Hp in Spec. rewrite HL in Spec at 1 3. lia. Qed.

  Lemma pair_B : B L V W = V - 1.
  Proof. unfold B. rewrite pair_reserve, HL. lia. Qed.

  Lemma pair_V : V = 2 * g.
  Proof. rewrite <- Hp. apply V_factors. Qed.

  Lemma pair_W : exists k, W = g + V * k.
  Proof.
    destruct W_factors as [w EW]. pose proof pair_V as EV. pose proof g_pos.
    destruct (Nat.Even_or_Odd w) as [[k ->] | [k ->]]; exists k; [|nia].
    assert (V <= g); [|lia]. apply Nat.divide_pos_le; [lia|].
    apply Nat.gcd_greatest; [reflexivity | exists k; nia].
  Qed.

  Section Pattern.
    Variables (n q : nat) (h F : nat -> nat).
    Hypothesis Hn : L <= n.
    Hypothesis Above : above n (B L V W) h.
    Hypothesis Pattern : tied_pattern n h q F.

    (** u is the t that starts at column c - 1, if there is no W-block before column c. *)
    Definition carry (c u : nat) : Prop := running h (c - 1) + u == running h c [mod V].

    Lemma carry_next c u v : carry c u -> u + v == h c [mod V] -> carry (S c) v.
    Proof using HL.
      clear - HL. unfold carry. intros Carry Rest. rewrite running_S.
      replace (S c - L) with (c - 1) by lia. replace (S c - 1) with c by lia.
      combine (Carry, Rest).
    Qed.

    Lemma one_block r : r < L -> exists G, optimal n h G /\ forall s, s < L -> G s = only r 1 s.
    Proof.
      intros Hr. destruct (pattern_favours n h q F r Pattern Hr) as (G & Optimal & Heavy & Others).
      exists G. split; [exact Optimal|]. intros s Hs. specialize (Others s Hs).
      rewrite pair_reserve in *. unfold only. cases. subst. lia.
    Qed.

    Lemma carry_before_blocks t f c :
      matches n h t f -> c < n -> (forall d, d < c -> f d = 0) ->
      exists u, carry c u /\ coverage L n t c = u + (if c <=? n - L then t c else 0) /\
                (reduced t -> u < V).
    Proof.
      intros Match Hc NoBlocks. rewrite matches_iff in Match.
      pose proof (Match c ltac:(lia)) as Here. pose proof (Match (c - 1) ltac:(lia)) as Before.
      rewrite (running_zero f) in Here, Before by (intros; apply NoBlocks; lia).
      pose proof (coverage_started n t c) as Cover. rewrite started_S in Cover.
      replace (S c - L) with (c - 1) in Cover by lia. unfold carry. destruct c as [|c].
      - exists 0. simpl (0 - 1) in *. repeat split; [apply cong_refl | lia | arith].
      - exists (t c). replace (S c - 1) with c in * by lia.
        rewrite started_S, (proj2 (Nat.leb_le c (n - L))) in Here, Cover by lia.
        repeat split; [combine (Here, Before) | lia | auto].
    Qed.

    Lemma block_fits c u : c < n -> carry c u -> W + u <= h c -> tiling n h (sum L F).
    Proof.
      intros Hc Carry Tall. destruct (one_block (c mod L) (class_lt c)) as (G & Optimal & One).
      rewrite (optimal_totals n h F G) by (exact Optimal || apply Pattern).
      assert (Totals : forall r, r < L -> class_sum n (only c 1) r = G r).
      { intros r Hr. rewrite class_sum_only, One; auto. }
      destruct Optimal as [[target Reach] _].
      destruct (placement n h _ G target Hn Reach Totals) as (t & Reduced & Match).
      rewrite (total_of_classes n _ G Totals). apply (tiling_if_near n h t _ Match). intros d Hd.
      destruct (Nat.eq_dec d c) as [-> | Other].
      - destruct (carry_before_blocks t _ c Match Hc) as (v & Forced & Cover & Small).
        { intros. unfold only. cases. }
        assert (v <= u)
          by (apply (@cong_le V); [combine (Carry, Forced) | specialize (Small Reduced); lia]).
        specialize (Reduced c). unfold load, only. rewrite Cover. cases.
      - apply Nat.lt_le_trans with (B L V W + V); [|apply Nat.add_le_mono_r, Above, Hd].
        apply (never_overloaded n _ t _ d Reduced Hd).
        pose proof (reserve_fits n _ d (le_n _)). unfold only. cases.
    Qed.

    Lemma last_carry u : carry n u -> g <= u.
    Proof.
      intros Carry.
      destruct (one_block ((n - 1) mod L) (class_lt _)) as (G & [[target Reach] _] & One).
      unfold carry in Carry. replace n with (S (n - 1)) in Carry at 2 by lia.
      replace (n - 1) with (S (n - 2)) in Carry at 1 by lia.
      rewrite !(running_whole n) in Carry by lia.
      pose proof (Reach _ (class_lt (n - 1))) as Last.
      pose proof (Reach _ (class_lt (n - 2))) as Before.
      rewrite One in Last, Before by apply class_lt.
      pose proof (class_apart (n - 2) (n - 1)). destruct pair_W as [k EW].
      apply (@cong_le V); [|pose proof pair_V; arith].
      revert Last Before. unfold only. cases. intros Last Before.
      combine (Carry, Last, Before, cong_multiple V k).
    Qed.

    Theorem pair_tie_fits : above n (W - 1) h -> tiling n h (sum L F).
    Proof.
      intros High.
      assert (Scan : forall c, c <= n -> tiling n h (sum L F) \/ exists u, carry c u /\ u < g).
      { induction c as [|c IH]; intros Hc.
        - right. exists 0. split; [apply cong_refl | apply g_pos].
        - destruct IH as [| (u & Carry & Small)]; [lia | auto |].
          destruct (le_lt_dec (W + u) (h c)); [left; apply (block_fits c u); assumption | right].
          destruct pair_W as [k EW]. specialize (High c Hc).
          exists (h c - u - V * k). split; [|lia].
          apply (carry_next c u _ Carry). combine (cong_multiple V k). }
      destruct (Scan n (le_n n)) as [| (u & Carry & Small)]; [assumption|].
      apply last_carry in Carry. lia.
    Qed.

    (** The leftmost W-block of any tiling stands on the carry, whatever the floor. *)
    Lemma tiled_pair_is_tall k : tiling n h k -> exists c u, c < n /\ carry c u /\ W + u <= h c.
    Proof.
      intros (t & f & _ & Match & Fit).
      assert (Scan : forall c, c <= n ->
                (exists c u, c < n /\ carry c u /\ W + u <= h c) \/ forall d, d < c -> f d = 0).
      { induction c as [|c IH]; intros Hc; [right; lia|].
        destruct IH as [| NoBlocks]; [lia | auto |].
        destruct (f c) eqn:Blocks; [right | left].
        - intros d Hd. destruct (Nat.eq_dec d c) as [->|]; [exact Blocks | apply NoBlocks; lia].
        - destruct (carry_before_blocks t f c Match Hc NoBlocks) as (u & Carry & Cover & _).
          exists c, u. specialize (Fit c Hc). unfold load in Fit. rewrite Blocks in Fit.
          repeat split; [exact Hc | exact Carry | lia]. }
      destruct (Scan n (le_n n)) as [| NoBlocks]; [assumption|].
      apply (matches_reaches n h t f Hn) in Match.
      destruct Pattern as (Tied & [[target Reach] _] & Multiples).
      destruct (pattern_is_heavy n h q F _ _ _ Tied Multiples Reach Match) as (r & _ & Heavy).
      rewrite class_sum_zero in Heavy by auto. lia.
    Qed.

    (** Given any tiling, keep only its leftmost W-block. *)
    Theorem tiled_pair_tie_fits k : tiling n h k -> tiling n h (sum L F).
    Proof.
      intros Tiling. destruct (tiled_pair_is_tall k Tiling) as (c & u & Hc & Carry & Tall).
      exact (block_fits c u Hc Carry Tall).
    Qed.
  End Pattern.

  (** (W - 1, W - 2, W - 1) needs a W-block and has no room for one. *)
  Theorem pair_threshold_is_needed b : V < W -> exact_at_length L V W 3 b -> W - 1 <= b.
  Proof.
    intros Wide Exact. apply Nat.nlt_ge. intros Hb. pose proof pair_V as EV. pose proof g_pos.
    pose (h c := if c =? 1 then W - 2 else W - 1).
    assert (Even : class_sum 3 h 0 = W - 2 + W) by (unfold class_sum; rewrite HL; cbn; lia).
    assert (Odd : class_sum 3 h 1 = W - 2) by (unfold class_sum; rewrite HL; cbn; lia).
    destruct (exact_length_tiles 3 b h (only 0 1) (W - 2)) as (k & _ & t & f & _ & Match & Fit).
    - lia.
    - exact Exact.
    - intros c _. unfold h. cases.
    - intros [|[|r]] Hr; [rewrite Even | rewrite Odd | lia]; exists 0, 0; unfold only; cases.
    - assert (NoBlocks : forall c, c < 3 -> f c = 0).
      { intros c Hc. specialize (Fit c Hc). revert Fit. unfold load, h. destruct (f c); cases. }
      apply matches_reaches in Match; [|lia].
      pose proof (Match 0 ltac:(lia)) as First. pose proof (Match 1 ltac:(lia)) as Second.
      rewrite (class_sum_zero 3 f) in First, Second by auto. destruct pair_W as [j EW].
      assert (C : g == 0 [mod V]) by combine (First, Second, cong_multiple V j).
      apply cong_le in C; lia.
  Qed.
End TiedPair.
