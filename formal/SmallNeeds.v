(** Small needs: some optimal target needs at most m blocks in every class, or the needs are the
    tied pattern (0, q, ..., (L-1)q), where p = Lq.

    Any two targets differ by a shift: j more blocks in every class, mod p. Shifting a need M round
    to 0 adds L(p - M) and takes back at least p, so an optimal M is at most (L-1)p/L. If it is
    exactly that, the shift is optimal too, and the argument repeats. *)

From Coq Require Import FinFun.
From Explorer Require Export Bound.

Section SmallNeeds.
  Context {triple : Triple}.
  Variables (n : nat) (h : nat -> nat).

  (** * Shifts *)

  Definition shift (F : nat -> nat) (j r : nat) : nat := (F r + j) mod p.

  Lemma shift_reaches F j target other :
    reaches n h F target -> target == other + W * j [mod V] -> reaches n h (shift F j) other.
  Proof. intros Reach C r Hr. unfold shift. combine (Reach r Hr, C, blocks_reduce (F r + j)). Qed.

  Lemma shift_has_target F j target :
    reaches n h F target -> exists other, reaches n h (shift F j) other.
  Proof.
    intros Reach. exists (difference V target (W * j)).
    apply (shift_reaches F j target _ Reach), cong_sym, difference_add, V_pos.
  Qed.

  Lemma targets_differ_by_a_shift F G target other r s :
    reaches n h F target -> reaches n h G other -> r < L -> s < L -> F s = 0 ->
    G r == F r + G s [mod p].
  Proof.
    intros ReachF ReachG Hr Hs Zero. apply blocks_mod_period.
    pose proof (ReachF s Hs) as Base. rewrite Zero in Base.
    combine (ReachF r Hr, ReachG r Hr, Base, ReachG s Hs).
  Qed.

  Lemma shift_total F j r :
    r < L -> p <= F r + j -> sum L (shift F j) + p <= sum L F + L * j.
  Proof.
    intros Hr Wraps.
    assert (Le : sum L (fun s => shift F j s + only r p s) <= sum L (fun s => F s + j)).
    { apply sum_le. intros s _. unfold shift, only. pose proof p_pos.
      pose proof (Nat.div_mod_eq (F s + j) p). cases. subst s.
      pose proof (Nat.mod_upper_bound (F r + j) p). destruct ((F r + j) / p); lia. }
    rewrite !sum_add, sum_only, sum_const in Le. revert Le. cases.
  Qed.

  (** An optimal need is at most m, unless the triple is tied and it is m + 1. *)
  Lemma optimal_need F r :
    optimal n h F -> r < L -> F r <= m \/ F r = m + 1 /\ exists q, p = L * q.
  Proof.
    intros [[target Reach] Least] Hr. set (j := p - F r).
    destruct (shift_has_target F j target Reach) as [other Shifted]. apply Least in Shifted.
    pose proof (shift_total F j r Hr ltac:(lia)). assert (Cost : p <= L * j) by lia.
    assert (Sum : L * F r + L * j = L * p).
    { rewrite <- Nat.mul_add_distr_l. f_equal. destruct j eqn:?; arith. }
    pose proof reserve_spec.
    assert (F r <= m + 1) by (apply (Nat.mul_le_mono_pos_l _ _ L); arith).
    destruct (Nat.eq_dec (F r) (m + 1)) as [E|]; [right | left; lia].
    split; [exact E|]. exists j. rewrite E in Sum. lia.
  Qed.

  Definition small (F : nat -> nat) : Prop := optimal n h F /\ forall r, r < L -> F r <= m.

  Lemma small_or_heavy F :
    optimal n h F -> small F \/ exists r, r < L /\ F r = m + 1 /\ exists q, p = L * q.
  Proof.
    intros Optimal. destruct (all_or_some L _ _ (fun r => optimal_need F r Optimal));
      [left; split | right]; assumption.
  Qed.

  (** * The tied pattern *)

  Definition has_multiples (q k : nat) (F : nat -> nat) : Prop :=
    forall i, i < k -> exists r, r < L /\ F r = i * q.

  Definition tied_pattern (q : nat) (F : nat -> nat) : Prop :=
    p = L * q /\ optimal n h F /\ has_multiples q L F.

  Lemma heavy_shift q k F r :
    p = L * q -> optimal n h F -> r < L -> F r = m + 1 -> k < L -> has_multiples q k F ->
    optimal n h (shift F q) /\ has_multiples q (S k) (shift F q).
  Proof.
    intros Tied [[target Reach] Least] Hr Heavy Hk Multiples.
    destruct (tied_reserve q Tied) as (Hq & _ & Round). repeat split.
    - apply (shift_has_target F q target Reach).
    - intros G other Other. apply Least in Other. pose proof (shift_total F q r Hr). lia.
    - intros [|i] Hi; unfold shift.
      + exists r. rewrite Heavy, Round, <- (Nat.mod_unique p p 1 0); lia.
      + destruct (Multiples i) as (s & Hs & E); [lia|]. exists s. rewrite E, Nat.mod_small; nia.
  Qed.

  Theorem small_needs F :
    optimal n h F -> (exists G, small G) \/ exists q G, tied_pattern q G.
  Proof.
    intros Optimal. destruct (small_or_heavy F Optimal) as [| (_ & _ & _ & q & Tied)]; [eauto|].
    assert (Grow : forall k, k <= L ->
              (exists G, small G) \/ exists G, optimal n h G /\ has_multiples q k G).
    { induction k as [|k IH]; intros Hk.
      - right. exists F. split; [exact Optimal | intros i; lia].
      - destruct IH as [| (G & OptimalG & Multiples)]; [lia | auto |].
        destruct (small_or_heavy G OptimalG) as [| (r & Hr & Heavy & _)]; [eauto|].
        right. exists (shift G q). apply (heavy_shift q k G r); assumption. }
    destruct (Grow L (le_n L)) as [| (G & Pattern)]; [auto|].
    right. exists q, G. split; assumption.
  Qed.

  (** L classes take L different values, so they take no others, and each only once. *)
  Lemma pattern_values q F :
    tied_pattern q F ->
    (forall r, r < L -> exists i, i < L /\ F r = i * q) /\
    (forall r s, r < L -> s < L -> F r = F s -> r = s).
  Proof.
    intros (Tied & _ & Multiples). destruct (tied_reserve q Tied) as [Hq _].
    pose (values := map (fun i => i * q) (seq 0 L)). pose (needs := map F (seq 0 L)).
    assert (Distinct : NoDup values).
    { apply Injective_map_NoDup, seq_NoDup. intros i j. apply Nat.mul_cancel_r. lia. }
    assert (Length : length needs <= length values)
      by (unfold needs, values; rewrite !length_map_seq; lia).
    assert (Taken : incl values needs).
    { intros x Member. apply in_map_iff in Member as (i & <- & Hi). apply in_seq in Hi.
      destruct (Multiples i) as (r & Hr & <-); [lia|]. apply in_map, in_seq. lia. }
    split.
    - intros r Hr. assert (Member : In (F r) needs) by (apply in_map, in_seq; lia).
      apply (NoDup_length_incl Distinct Length Taken), in_map_iff in Member as (i & E & Hi).
      apply in_seq in Hi. exists i. lia.
    - intros r s Hr Hs E. pose proof (NoDup_incl_NoDup Distinct Length Taken) as Once.
      unfold needs in Once. rewrite (NoDup_nth _ (F 0)), length_map_seq in Once.
      apply Once; [assumption.. |]. rewrite !map_nth, !seq_nth; assumption.
  Qed.

  Lemma pattern_le q F r : tied_pattern q F -> r < L -> F r <= m + 1.
  Proof. intros (_ & Optimal & _) Hr. destruct (optimal_need F r Optimal Hr); lia. Qed.

  Lemma pattern_ext q F G : (forall r, r < L -> F r = G r) -> tied_pattern q F -> tied_pattern q G.
  Proof.
    intros E (Tied & [[target Reach] Least] & Multiples). repeat split.
    - exact Tied.
    - exists target. intros r Hr. rewrite <- E; auto.
    - rewrite <- (sum_ext L F G E). exact Least.
    - intros i Hi. destruct (Multiples i Hi) as (r & Hr & ?). exists r. rewrite <- E; auto.
  Qed.

  Lemma pattern_shift q F j : tied_pattern q F -> tied_pattern q (shift F (j * q)).
  Proof.
    intros Pattern. pose proof (proj1 Pattern) as Tied.
    destruct (tied_reserve q Tied) as (Hq & Top & Round). induction j as [|j IH].
    - apply (pattern_ext q F); [|exact Pattern]. intros r Hr. unfold shift.
      pose proof (pattern_le q F r Pattern Hr). rewrite Nat.mod_small; lia.
    - apply (pattern_ext q (shift (shift F (j * q)) q)).
      { intros r _. unfold shift. apply cong_iff_mod; [lia|].
        combine (cong_mod p (F r + j * q)). }
      destruct IH as (_ & Optimal & Multiples). split; [exact Tied|].
      destruct (Multiples (L - 1)) as (r & Hr & Heavy); [arith|].
      replace L with (S (L - 1)) by arith.
      apply (heavy_shift q _ _ r); try assumption; try lia. intros i Hi. apply Multiples. lia.
  Qed.

  (** Each class has each need of the pattern in turn. *)
  Lemma pattern_turns q F r i :
    tied_pattern q F -> r < L -> i < L -> exists G, tied_pattern q G /\ G r = i * q.
  Proof.
    intros Pattern Hr Hi. pose proof (proj1 Pattern) as Tied.
    destruct (tied_reserve q Tied) as [Hq _].
    destruct (proj1 (pattern_values q F Pattern) r Hr) as (k & Hk & E).
    exists (shift F ((L - k + i) * q)). split; [apply pattern_shift, Pattern|].
    symmetry. apply (Nat.mod_unique _ _ 1); [nia|].
    rewrite E, Tied, <- Nat.mul_add_distr_r. replace (k + (L - k + i)) with (L + i); lia.
  Qed.

  (** Any one class can be made to need m + 1 while the others need at most m. *)
  Lemma pattern_favours q F r :
    tied_pattern q F -> r < L ->
    exists G, optimal n h G /\ G r = m + 1 /\ forall s, s < L -> s <> r -> G s <= m.
  Proof.
    intros Pattern Hr. destruct (tied_reserve q (proj1 Pattern)) as (_ & Top & _).
    destruct (pattern_turns q F r (L - 1) Pattern Hr) as (G & Turned & Heavy); [lia|].
    exists G. split; [apply Turned|]. split; [lia|]. intros s Hs Other.
    pose proof (pattern_le q G s Turned Hs).
    pose proof (proj2 (pattern_values q G Turned) s r Hs Hr). lia.
  Qed.

  (** But no target, optimal or not, spares every class. *)
  Lemma pattern_is_heavy q F G target other :
    p = L * q -> has_multiples q L F -> reaches n h F target -> reaches n h G other ->
    exists r, r < L /\ m + 1 <= G r.
  Proof.
    intros Tied Multiples ReachF ReachG. destruct (tied_reserve q Tied) as (Hq & Top & Round).
    destruct (Multiples 0) as (s & Hs & Zero); [arith|].
    set (j := G s mod p). assert (Hj : j < p) by (apply Nat.mod_upper_bound; lia).
    assert (Few : j / q < L)
      by (pose proof (Nat.div_mod_eq j q); apply (Nat.mul_lt_mono_pos_l q); lia).
    destruct (Multiples (L - 1 - j / q)) as (r & Hr & E); [lia|]. exists r. split; [exact Hr|].
    assert (Need : F r + j = m + 1 + j mod q).
    { rewrite (Nat.div_mod_eq j q) at 1. rewrite E, Top.
      replace (L - 1) with (L - 1 - j / q + j / q) at 2; lia. }
    assert (C : m + 1 + j mod q == G r [mod p]).
    { rewrite <- Need. unfold j.
      combine (targets_differ_by_a_shift F G _ _ r s ReachF ReachG Hr Hs Zero, cong_mod p (G s)). }
    pose proof (Nat.mod_upper_bound j q). pose proof (cong_le C). lia.
  Qed.

  (** * Needs in one class *)

  (** At most m blocks in one class, and none elsewhere: every other target costs more. *)
  Lemma lone_need_is_forced F G target other r :
    r < L -> (forall s, s < L -> s <> r -> F s = 0) -> F r <= m ->
    reaches n h F target -> reaches n h G other -> sum L G <= sum L F ->
    forall s, s < L -> G s = F s.
  Proof.
    intros Hr Lone Small ReachF ReachG Cheap. rewrite (sum_single L F r Hr Lone) in Cheap.
    assert (exists e, e < L /\ e <> r) as (e & He & Empty)
      by (destruct r; [exists 1 | exists 0]; arith).
    assert (Shift : forall s, s < L -> G s == F s + G e [mod p]).
    { intros s Hs. apply (targets_differ_by_a_shift F G target other); auto. }
    pose proof reserve_lt_period. pose proof (term_le_sum L G e He).
    assert (Others : forall s, s < L -> s <> r -> G s = G e).
    { intros s Hs Other. specialize (Shift s Hs). rewrite (Lone s Hs Other) in Shift.
      pose proof (term_le_sum L G s Hs). apply (cong_eq Shift); lia. }
    assert (Total : sum L G + G e = G r + L * G e).
    { assert (E : sum L (fun s => G s + only r (G e) s) = sum L (fun s => only r (G r) s + G e)).
      { apply sum_ext. intros s Hs. unfold only. cases; [subst | rewrite Others]; lia. }
      rewrite !sum_add, !sum_only, sum_const in E. revert E. cases. }
    pose proof (Nat.mul_le_mono_r _ _ (G e) L_ge_2). specialize (Shift r Hr).
    destruct (le_lt_dec p (F r + G e)) as [Wraps | Stays].
    - (* The shift is at least p - m, so it adds more than the p that it takes back. *)
      assert (F r + G e <= G r + p)
        by (apply (@cong_le p); [combine (Shift, cong_multiple p 1) | lia]).
      pose proof reserve_spec. pose proof (Nat.mul_le_mono_l p (m + G e) L). lia.
    - assert (G r = F r + G e) by (apply (cong_eq Shift); lia).
      intros s Hs. destruct (Nat.eq_dec s r) as [->|]; [|rewrite Others, Lone by assumption]; lia.
  Qed.
End SmallNeeds.
