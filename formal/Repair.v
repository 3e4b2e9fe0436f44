(** The repair: one more pass makes Algorithm 1 exact from floor B on.

    At floor B only the tied pattern can fail, and only if n = L or p = 2. The repair's test picks
    out just those profiles, by their cost. Its pass then looks for a column that can take m + 1
    blocks. Every tiling has one, at any floor, and at floor B any one gives a tiling. Below B the
    bottleneck still fails, because the test lets it by. *)

From Explorer Require Export Threshold TiedCost.
Import ListNotations.

Section Repair.
  Context {triple : Triple}.

  (** * The pass *)

  Lemma heavy_load q : p = L * q -> (L - 1) * Nat.lcm V W / L = W * (m + 1).
  Proof.
    intros Tied. destruct (tied_reserve q Tied) as (_ & -> & _). rewrite lcm_factors, Tied.
    symmetry. apply Nat.div_unique_exact; arith.
  Qed.

  Lemma window_pass q a :
    p = L * q -> p <> 2 ->
    some_column_fits L V W 0 a = true <-> exists c, c < length a /\ W * (m + 1) <= height a c.
  Proof.
    intros Tied Hp. unfold height. induction a as [|x a IH]; cbn [some_column_fits length].
    - split; [discriminate | intros (c & ? & _); lia].
    - rewrite (heavy_load q Tied), (proj2 (Nat.eqb_neq p 2) Hp), orb_true_iff, Nat.leb_le, IH.
      split.
      + intros [| (c & ? & ?)]; [exists 0 | exists (S c)]; cbn [nth]; lia.
      + intros ([|c] & ? & Tall); cbn [nth] in Tall; [left | right; exists c]; lia.
  Qed.

  (** The pass has read the columns before [first], and u is the least carry there. *)
  Lemma pair_pass h rest first u :
    L = 2 -> p = 2 -> (forall i, i < length rest -> height rest i = h (first + i)) ->
    carry h first u -> u < V ->
    some_column_fits L V W u rest = true <->
    exists c v, first <= c < first + length rest /\ carry h c v /\ W + v <= h c.
  Proof.
    intros HL Hp. revert first u.
    induction rest as [|x rest IH]; intros first u Heights Carry Least;
      cbn [some_column_fits length].
    - split; [discriminate | intros (c & _ & ? & _); lia].
    - assert (x = h first) as ->
        by (rewrite <- (Nat.add_0_r first); apply (Heights 0), Nat.lt_0_succ).
      rewrite (heavy_load 1), (pair_reserve HL Hp), (proj2 (Nat.eqb_eq p 2) Hp) by lia.
      rewrite orb_true_iff, Nat.leb_le, (IH (S first)).
      + split.
        * intros [| (c & v & ? & ? & ?)]; [exists first, u | exists c, v];
            repeat split; (assumption || lia).
        * intros (c & v & Hc & Other & Tall). destruct (Nat.eq_dec c first) as [->|].
          -- left. enough (u <= v) by lia. apply (@cong_le V); [|lia].
             unfold carry in *. combine (Carry, Other).
          -- right. exists c, v. repeat split; (assumption || lia).
      + intros i Hi. rewrite Nat.add_succ_comm. apply (Heights (S i)). cbn [length]. lia.
      + apply (carry_next HL h first u _ Carry).
        combine (cong_mod V (h first + V - u), cong_multiple V 1).
      + apply Nat.mod_upper_bound. lia.
  Qed.

  (** The profiles that capacity does not settle at floor B. *)
  Definition in_doubt (a : list nat) (q : nat) (F : nat -> nat) : Prop :=
    tied_pattern (length a) (height a) q F /\ (length a = L \/ p = 2).

  Theorem pass_decides a q F :
    L <= length a -> in_doubt a q F ->
    (forall k, tiling (length a) (height a) k -> some_column_fits L V W 0 a = true) /\
    (above (length a) (B L V W) (height a) -> some_column_fits L V W 0 a = true ->
     tiling (length a) (height a) (sum L F)).
  Proof.
    intros Hn [Pattern Case]. pose proof (proj1 Pattern) as Tied.
    destruct (Nat.eq_dec p 2) as [Hp | Hp].
    - pose proof (tied_pair q Tied Hp) as HL.
      pose proof (pair_pass (height a) a 0 0 HL Hp (fun _ _ => eq_refl) (cong_refl _ _) V_pos)
        as Pass.
      split.
      + intros k Tiling. apply Pass.
        destruct (tiled_pair_is_tall HL Hp _ q _ F Hn Pattern k Tiling) as (c & u & Hc & Tall).
        exists c, u. split; [lia | exact Tall].
      + intros Above Fits. apply Pass in Fits as (c & u & [_ Hc] & Carry & Tall).
        exact (block_fits HL Hp _ q _ F Hn Above Pattern c u Hc Carry Tall).
    - pose proof (window_pass q a Tied Hp) as Pass. replace (length a) with L in * by lia. split.
      + intros k Tiling. apply Pass, (tiled_window_is_tall q Tied _ F k Pattern Tiling).
      + intros Above Fits. apply Pass in Fits as (c & Hc & Tall).
        exact (tall_window_tie_fits q Tied _ F c Above Pattern Hc Tall).
  Qed.

  (** * The test *)

  Theorem repair_cases a :
    L <= length a ->
    (forall q F, ~ in_doubt a q F) /\ repaired_bound L V W a = residue_bound L V W a \/
    exists q F, in_doubt a q F /\ residue_bound L V W a = Some (sum L F) /\
                repaired_bound L V W a =
                  if some_column_fits L V W 0 a then Some (sum L F) else None.
  Proof.
    intros Hn. pose proof (bound_spec a Hn) as Spec. unfold repaired_bound.
    destruct (residue_bound L V W a) as [k|].
    - destruct Spec as (F & Optimal & <-). pose proof (cost_tells_the_tie _ _ F Optimal) as Tie.
      destruct (_ && _) eqn:Test; [right | left].
      + rewrite andb_true_iff, orb_true_iff, !Nat.eqb_eq, Tie in Test.
        destruct Test as [(q & G & Pattern) Case]. exists q, G.
        rewrite (optimal_totals _ _ F G Optimal) by apply Pattern. unfold in_doubt. auto.
      + rewrite <- not_true_iff_false, andb_true_iff, orb_true_iff, !Nat.eqb_eq, Tie in Test.
        split; [|reflexivity]. intros q G [Pattern Case]. eauto.
    - left. split; [|reflexivity]. intros q F [(_ & [[target Reach] _] & _) _].
      exact (Spec F target Reach).
  Qed.

  (** * The two claims *)

  Theorem repaired_lower_bound a k :
    L <= length a -> has_tiling L V W a k -> at_most (repaired_bound L V W a) k.
  Proof.
    intros Hn Tiling. pose proof (lower_bound a k Hn Tiling) as Lower.
    destruct (repair_cases a Hn) as [[_ ->] | (q & F & Doubt & Bound & ->)]; [exact Lower|].
    apply has_tiling_iff, (pass_decides a q F Hn Doubt) in Tiling.
    rewrite Tiling, <- Bound. exact Lower.
  Qed.

  Theorem B_suffices_for_repair b : B L V W <= b -> repaired_from L V W b.
  Proof.
    intros Hb a Hn Floor. assert (Above : above (length a) (B L V W) (height a)).
    { intros c Hc. rewrite Hb. apply at_floor_iff in Floor. exact (Floor c Hc). }
    destruct (repair_cases a Hn) as [[Settled ->] | (q & F & Doubt & Bound & ->)].
    - apply (exact_if_attained a Hn), (only_two_cases_remain _ _ _ Hn (le_n _) Above);
        intros q F ? ? Pattern; elim (Settled q F); split; auto.
    - destruct (pass_decides a q F Hn Doubt) as [Needed Suffices].
      destruct (some_column_fits L V W 0 a).
      + rewrite <- Bound. apply (exact_if_attained a Hn).
        exact (B_suffices_for_tiled _ _ _ Hn Above (Suffices Above eq_refl)).
      + intros k Tiling. apply has_tiling_iff, Needed in Tiling. discriminate.
  Qed.

  (** The bottleneck of L = p = 2 needs no W-block, so the test lets it by. *)
  Lemma pair_repair_needs_B b : L = 2 -> p = 2 -> repaired_from L V W b -> B L V W <= b.
  Proof.
    intros HL Hp Exact. rewrite (pair_B HL Hp). apply Nat.nlt_ge. intros Hb.
    pose (a := [V - 1; V - 2; V - 1]). assert (Hn : L <= length a) by (cbn; lia).
    destruct (bound_le a (fun _ => 0) (V - 2) Hn) as (k & Bound & Zero).
    { intros [|[|r]] Hr; [exists 0, 1 | exists 0, 0 | lia];
        unfold class_sum; rewrite HL; cbn; lia. }
    rewrite sum_const in Zero. replace k with 0 in Bound by lia.
    assert (Floor : at_floor b a) by (repeat apply Forall_cons; (apply Forall_nil || lia)).
    specialize (Exact a Hn Floor). unfold repaired_bound in Exact. rewrite Bound, Hp, HL in Exact.
    destruct Exact as [(t & s & f & NoBlocks & Cover) _].
    pose proof (Cover 0 ltac:(cbn; lia)) as First. pose proof (Cover 1 ltac:(cbn; lia)) as Middle.
    cbn in NoBlocks, First, Middle. replace (f 0) with 0 in First by lia. destruct (s 0); lia.
  Qed.

  Theorem repair_needs_B b : repaired_from L V W b -> B L V W <= b.
  Proof.
    intros Exact. assert (L = 2 /\ p = 2 \/ ~ (L = 2 /\ p = 2)) as [[HL Hp] | NotPair] by lia.
    - exact (pair_repair_needs_B b HL Hp Exact).
    - apply B_is_never_too_high. intros a Length Floor. assert (Hn : L <= length a) by arith.
      destruct (repair_cases a Hn) as [[_ Same] | (q & F & [[Tied _] Case] & _)].
      + unfold exact. rewrite <- Same. exact (Exact a Hn Floor).
      + pose proof (tied_pair q Tied). arith.
  Qed.
End Repair.
