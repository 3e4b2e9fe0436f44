(** The three block sizes, and what follows from them: g = gcd(V,W), the period p, the reserve m.

    W-blocks count mod p, just as heights count mod V. The reserve is the largest number
    below (L-1)p/L. *)

From Explorer Require Export Arithmetic.

(** Every later file is about one arbitrary triple, which it takes as an implicit argument. *)
Class Triple := { L : nat; V : nat; W : nat; sizes : is_triple L V W }.

Notation g := (Nat.gcd V W).
Notation p := (period V W).
Notation m := (reserve L V W).

Section Triple.
  Context {triple : Triple}.

  Lemma L_ge_2 : 2 <= L. Proof. apply sizes. Qed.
  Lemma V_pos : 1 <= V. Proof. apply sizes. Qed.
  Lemma W_pos : 1 <= W. Proof. apply sizes. Qed.

  Lemma g_pos : 1 <= g.
  Proof. pose proof V_pos. pose proof (Nat.gcd_eq_0_l V W). lia. Qed.

  Lemma V_factors : V = p * g.
  Proof.
    pose proof g_pos. destruct (Nat.gcd_divide_l V W) as [k E]. unfold period.
    rewrite E at 2. rewrite Nat.div_mul; lia.
  Qed.

  Lemma W_factors : exists w, W = w * g.
  Proof. apply Nat.gcd_divide_r. Qed.

  Lemma p_pos : 1 <= p.
  Proof. pose proof V_factors. pose proof V_pos. destruct p; lia. Qed.

  Lemma p_le_V : p <= V.
  Proof. pose proof V_factors. pose proof (Nat.mul_le_mono_l _ _ p g_pos). lia. Qed.

  Lemma lcm_factors : Nat.lcm V W = p * W.
  Proof.
    pose proof g_pos. destruct W_factors as [w E]. unfold Nat.lcm.
    replace (W / g) with w by (apply Nat.div_unique_exact; lia).
    rewrite V_factors at 1. rewrite E at 4. lia.
  Qed.

  (** Some number of W-blocks amounts to g. *)
  Lemma bezout : exists k, W * k == g [mod V].
  Proof.
    destruct (Nat.gcd_bezout_pos W V W_pos) as (k & l & E). rewrite Nat.gcd_comm in E.
    exists k, 0, l. lia.
  Qed.

  Lemma blocks_mod_period x y : x == y [mod p] <-> W * x == W * y [mod V].
  Proof.
    pose proof V_factors as EV. pose proof g_pos. split.
    - intros (i & j & E). destruct W_factors as [w EW]. exists (w * i), (w * j).
      apply (f_equal (Nat.mul W)) in E.
      assert (Trade : V * w = W * p) by (rewrite EV at 1; rewrite EW at 3; lia).
      rewrite !Nat.mul_assoc, Trade. lia.
    - intros C. destruct bezout as [k Bezout].
      assert (g * x == g * y [mod V]) as (i & j & E)
        by combine (cong_scale k C, cong_scale x Bezout, cong_scale y Bezout).
      exists i, j. apply (Nat.mul_cancel_l _ _ g); [lia|].
      rewrite !Nat.mul_add_distr_l, !Nat.mul_assoc, (Nat.mul_comm g p), <- EV. exact E.
  Qed.

  Lemma blocks_reduce x : W * (x mod p) == W * x [mod V].
  Proof. apply blocks_mod_period, cong_mod. Qed.

  (** m < (L-1)p/L <= m + 1, cleared of fractions. *)
  Lemma reserve_spec : L * m + p < L * p <= L * (m + 1) + p.
  Proof.
    pose proof L_ge_2. pose proof W_pos. pose proof p_pos.
    unfold reserve, ceil_div. rewrite lcm_factors.
    set (x := (L - 1) * p). assert (Hx : x + p = L * p /\ 1 <= x) by (unfold x; nia).
    replace ((L - 1) * (p * W) + L * W - 1) with ((x + L - 1) * W + (W - 1)) by (unfold x; nia).
    rewrite (Nat.mul_comm L W), <- div_div, Nat.div_add_l, (Nat.div_small (W - 1)) by lia.
    rewrite Nat.add_0_r. pose proof (Nat.div_mod_eq (x + L - 1) L).
    pose proof (Nat.mod_upper_bound (x + L - 1) L).
    destruct ((x + L - 1) / L) as [|k]; [lia|]. replace (S k - 1) with k; lia.
  Qed.

  Lemma reserve_lt_period : m < p.
  Proof. pose proof reserve_spec. pose proof L_ge_2. apply (Nat.mul_lt_mono_pos_l L); lia. Qed.

  Lemma tied_iff : tied L V W = true <-> exists q, p = L * q.
  Proof.
    pose proof L_ge_2. unfold tied. rewrite Nat.eqb_eq. split.
    - exists (p / L). pose proof (Nat.div_mod_eq p L). lia.
    - intros [q E]. symmetry. apply (Nat.mod_unique _ _ q); lia.
  Qed.

  Lemma tied_reserve q : p = L * q -> 1 <= q /\ m + 1 = (L - 1) * q /\ m + 1 + q = p.
  Proof.
    intros E. pose proof reserve_spec. pose proof L_ge_2. pose proof p_pos.
    assert (m + q < p) by (apply (Nat.mul_lt_mono_pos_l L); lia).
    assert (p <= m + 1 + q) by (apply (Nat.mul_le_mono_pos_l _ _ L); lia).
    rewrite Nat.mul_sub_distr_r. destruct q; lia.
  Qed.

  Lemma tied_pair q : p = L * q -> p = 2 -> L = 2.
  Proof. pose proof L_ge_2. destruct q; lia. Qed.

  Lemma tied_reserve_pos q : p = L * q -> ~ (L = 2 /\ p = 2) -> 1 <= m.
  Proof. intros E ?. pose proof L_ge_2. destruct (tied_reserve q E) as (? & ? & _). nia. Qed.
End Triple.

(** Linear arithmetic that knows the sizes are positive. *)
Ltac arith := pose proof L_ge_2; pose proof V_pos; pose proof W_pos; pose proof p_pos; lia.
