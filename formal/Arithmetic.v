(** Finite sums and congruences of natural numbers. Nothing here is about blocks. *)

From Coq Require Export Arith Bool List Lia.
From Explorer Require Export Statement.

(** Split on every comparison in the goal, and drop the cases that arithmetic settles. *)
Ltac cases :=
  repeat (match goal with
          | |- context [?x =? ?y] => destruct (Nat.eqb_spec x y)
          | |- context [?x <=? ?y] => destruct (Nat.leb_spec x y)
          | |- context [?x <? ?y] => destruct (Nat.ltb_spec x y)
          end; cbn [andb negb]);
  try lia.

Lemma all_or_some n (P Q : nat -> Prop) :
  (forall i, i < n -> P i \/ Q i) -> (forall i, i < n -> P i) \/ exists i, i < n /\ Q i.
Proof.
  induction n as [|n IH]; intros Either; [left; lia|].
  destruct IH as [All | (i & Hi & Qi)]; [auto | | right; eauto].
  destruct (Either n); [lia | left | right; eauto].
  intros i Hi. destruct (Nat.eq_dec i n) as [->|]; [assumption | apply All; lia].
Qed.

Lemma largest n (g : nat -> nat) : 1 <= n -> exists i, i < n /\ forall j, j < n -> g j <= g i.
Proof.
  induction 1 as [|n _ (i & Hi & Largest)].
  - exists 0. split; [lia|]. intros [|j]; lia.
  - exists (if g i <? g n then n else i). split; [cases|]. intros j Hj. specialize (Largest j).
    destruct (Nat.eq_dec j n) as [->|]; cases.
Qed.

(** * Facts that the standard library names differently from one version to the next *)

Lemma length_map_seq (g : nat -> nat) first n : length (map g (seq first n)) = n.
Proof. revert first. induction n; simpl; auto. Qed.

Lemma mod_le x d : x mod d <= x.
Proof. pose proof (Nat.div_mod_eq x d). lia. Qed.

Lemma mod_add x k d : d <> 0 -> (x + k * d) mod d = x mod d.
Proof.
  intros Hd. symmetry. apply (Nat.mod_unique _ _ (x / d + k)); [apply Nat.mod_upper_bound, Hd|].
  pose proof (Nat.div_mod_eq x d). lia.
Qed.

Lemma div_div x d e : d <> 0 -> e <> 0 -> x / d / e = x / (d * e).
Proof.
  intros Hd He. apply (Nat.div_unique _ _ _ (d * ((x / d) mod e) + x mod d)).
  - pose proof (Nat.mod_upper_bound x d Hd).
    pose proof (Nat.mul_le_mono_l _ _ d (Nat.mod_upper_bound (x / d) e He)). lia.
  - pose proof (Nat.div_mod_eq x d). pose proof (f_equal (Nat.mul d) (Nat.div_mod_eq (x / d) e)).
    lia.
Qed.

(** * Sums *)

Lemma sum_0 g : sum 0 g = 0.
Proof. reflexivity. Qed.

Lemma sum_S n g : sum (S n) g = sum n g + g n.
Proof. unfold sum. rewrite seq_S, map_app, list_sum_app. simpl. lia. Qed.

Lemma sum_le n g h : (forall i, i < n -> g i <= h i) -> sum n g <= sum n h.
Proof.
  induction n; intros Le; [reflexivity|]. rewrite !sum_S. apply Nat.add_le_mono; auto.
Qed.

Lemma sum_ext n g h : (forall i, i < n -> g i = h i) -> sum n g = sum n h.
Proof. intros Eq. apply Nat.le_antisymm; apply sum_le; intros; rewrite Eq; auto. Qed.

Lemma sum_add n g h : sum n (fun i => g i + h i) = sum n g + sum n h.
Proof. induction n; [reflexivity|]. rewrite !sum_S. lia. Qed.

Lemma sum_scale n k g : sum n (fun i => k * g i) = k * sum n g.
Proof. induction n; [rewrite !sum_0 | rewrite !sum_S]; lia. Qed.

Lemma sum_const n k : sum n (fun _ => k) = n * k.
Proof. induction n; [reflexivity|]. rewrite sum_S. lia. Qed.

Lemma sum_zero n g : (forall i, i < n -> g i = 0) -> sum n g = 0.
Proof. intros Zero. rewrite (sum_ext _ _ _ Zero), sum_const. lia. Qed.

Lemma sum_swap n k (g : nat -> nat -> nat) :
  sum n (fun i => sum k (g i)) = sum k (fun j => sum n (fun i => g i j)).
Proof.
  induction n as [|n IH]; [symmetry; apply sum_zero; reflexivity|].
  rewrite sum_S, IH, <- sum_add. apply sum_ext. intros. rewrite sum_S. reflexivity.
Qed.

(** [only c x] is x at c, and 0 elsewhere. *)
Definition only (c x i : nat) : nat := if i =? c then x else 0.

Lemma sum_only n c x : sum n (only c x) = if c <? n then x else 0.
Proof. induction n; [reflexivity|]. rewrite sum_S, IHn. unfold only. cases. Qed.

Lemma sum_single n g c : c < n -> (forall i, i < n -> i <> c -> g i = 0) -> sum n g = g c.
Proof.
  intros Hc Zero. rewrite (sum_ext _ _ (only c (g c))), sum_only; [cases|].
  intros i Hi. unfold only. cases; auto.
Qed.

Lemma term_le_sum n g c : c < n -> g c <= sum n g.
Proof.
  intros Hc. transitivity (sum n (only c (g c))); [rewrite sum_only; cases|].
  apply sum_le. intros i _. unfold only. cases. subst. lia.
Qed.

Lemma sum_lt n g h c : (forall i, i < n -> g i <= h i) -> c < n -> g c < h c -> sum n g < sum n h.
Proof.
  intros Le Hc Lt. assert (Gain : sum n (fun i => g i + only c 1 i) <= sum n h).
  { apply sum_le. intros i Hi. specialize (Le i Hi). unfold only. cases. subst. lia. }
  rewrite sum_add, sum_only in Gain. revert Gain. cases.
Qed.

Lemma sum_prefix_le k n g : k <= n -> sum k g <= sum n g.
Proof. induction 1; [|rewrite sum_S]; lia. Qed.

(** * Congruences *)

Definition congruent (d x y : nat) : Prop := exists i j, x + d * i = y + d * j.

Notation "x == y [mod d ]" := (congruent d x y) (at level 70, y at next level).

Lemma cong_refl d x : x == x [mod d].
Proof. exists 0, 0. reflexivity. Qed.

Lemma cong_sym {d x y} : x == y [mod d] -> y == x [mod d].
Proof. intros (i & j & E). exists j, i. lia. Qed.

Lemma cong_add {d x y u v} : x == y [mod d] -> u == v [mod d] -> x + u == y + v [mod d].
Proof. intros (i & j & E) (k & l & E'). exists (i + k), (j + l). lia. Qed.

Lemma cong_scale k {d x y} : x == y [mod d] -> k * x == k * y [mod d].
Proof. intros (i & j & E). exists (k * i), (k * j). apply (f_equal (Nat.mul k)) in E. lia. Qed.

Lemma cong_rearrange {d x y u v} : x == y [mod d] -> u + y = v + x -> u == v [mod d].
Proof. intros (i & j & E) E'. exists i, j. lia. Qed.

Lemma cong_multiple d k : d * k == 0 [mod d].
Proof. exists 0, k. lia. Qed.

Lemma cong_mod d x : x mod d == x [mod d].
Proof. exists (x / d), 0. pose proof (Nat.div_mod_eq x d). lia. Qed.

(** [combine (H1, ..., Hk)] proves a congruence that is the sum of H1 ... Hk, up to signs. *)
Ltac combine_onto Total Parts :=
  lazymatch Parts with
  | (?Rest, ?H) =>
      first [combine_onto (cong_add Total H) Rest | combine_onto (cong_add Total (cong_sym H)) Rest]
  | ?H =>
      first [ apply (cong_rearrange (cong_add Total H)); lia
            | apply (cong_rearrange (cong_add Total (cong_sym H))); lia ]
  end.

Ltac combine Parts :=
  lazymatch goal with |- congruent ?d _ _ => combine_onto (cong_refl d 0) Parts end.

Lemma cong_iff_mod d x y : 1 <= d -> x == y [mod d] <-> x mod d = y mod d.
Proof.
  intros Hd. split.
  - intros (i & j & E). rewrite <- (mod_add x i), <- (mod_add y j) by lia. f_equal. lia.
  - intros E. combine (cong_mod d x, cong_mod d y).
Qed.

(** Congruent numbers are never less than d apart. *)
Lemma cong_le {d x y} : x == y [mod d] -> x < y + d -> x <= y.
Proof.
  intros (i & j & E) Near. destruct (le_lt_dec j i) as [Le | Lt].
  - apply (Nat.mul_le_mono_l _ _ d) in Le. lia.
  - apply (Nat.mul_le_mono_l _ _ d) in Lt. lia.
Qed.

Lemma cong_eq {d x y} : x == y [mod d] -> x < y + d -> y < x + d -> x = y.
Proof.
  intros C ? ?. apply Nat.le_antisymm; [apply (cong_le C) | apply (cong_le (cong_sym C))]; auto.
Qed.

Lemma cong_quotient {d x y} : 1 <= d -> x == y [mod d] -> y <= x -> x = y + d * ((x - y) / d).
Proof.
  intros Hd (i & j & E) Le.
  assert (Gap : x - y = (j - i) * d) by (rewrite Nat.mul_sub_distr_r; lia).
  rewrite Gap, Nat.div_mul by lia. lia.
Qed.

Lemma cong_sum d n g h : (forall i, i < n -> g i == h i [mod d]) -> sum n g == sum n h [mod d].
Proof. induction n; intros C; [apply cong_refl|]. rewrite !sum_S. apply cong_add; auto. Qed.

(** x - y, as a residue mod d. *)
Definition difference (d x y : nat) : nat := (x + (d - 1) * y) mod d.

Lemma difference_lt d x y : 1 <= d -> difference d x y < d.
Proof. intros. apply Nat.mod_upper_bound. lia. Qed.

Lemma difference_add d x y : 1 <= d -> difference d x y + y == x [mod d].
Proof.
  intros Hd. unfold difference. destruct d as [|e]; [lia|]. replace (S e - 1) with e by lia.
  combine (cong_mod (S e) (x + e * y), cong_multiple (S e) y).
Qed.
