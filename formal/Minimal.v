(** The staircase is the minimal counterexample.

    At floor B only the tied pattern can fail, and only if n = L or L = p = 2. At n = L its heights
    differ from each other by multiples of V/L, and no two are equal. So the lowest is at least B,
    the next at least B + V/L, and so on up the staircase. *)

From Coq Require Import Permutation.
From Explorer Require Export Repair Staircase.

Lemma take_out_lowest (l : list nat) :
  l <> nil -> exists x rest, Permutation (x :: rest) l /\ forall y, In y rest -> x <= y.
Proof.
  induction l as [|z l IH]; [easy|]. intros _. destruct l as [|z' l]; [exists z, nil; easy|].
  destruct IH as (x & rest & Same & Lowest); [easy|]. destruct (le_lt_dec x z).
  - exists x, (z :: rest). split; [rewrite perm_swap; auto|]. intros y [<- | Later]; auto.
  - exists z, (x :: rest). split; [auto|]. intros y [<- | Later]; [|apply Lowest in Later]; lia.
Qed.

Definition steps (b d n : nat) : list nat := map (fun c => b + c * d) (seq 0 n).

Lemma steps_S b d n : steps b d (S n) = b :: steps (b + d) d n.
Proof.
  unfold steps. cbn [seq map]. rewrite <- seq_shift, map_map. f_equal; [lia|].
  apply map_ext. intros. lia.
Qed.

(** Distinct numbers from b on, all congruent mod d, lie on or above the steps from b. *)
Lemma steps_are_least d n : forall b l,
  length l = n -> NoDup l -> (forall x, In x l -> b <= x) ->
  (forall x y, In x l -> In y l -> x == y [mod d]) ->
  list_sum (steps b d n) < list_sum l \/ Permutation (steps b d n) l.
Proof.
  induction n as [|n IH]; intros b l Length Distinct Floor Congruent.
  - right. destruct l; [constructor | discriminate].
  - destruct (take_out_lowest l) as (x & rest & Same & Lowest); [intros ->; discriminate|].
    pose proof (fun y => Permutation_in y Same) as Inside.
    apply (Permutation_NoDup (Permutation_sym Same)), NoDup_cons_iff in Distinct as [New Distinct].
    rewrite <- (Permutation_length Same) in Length. injection Length as Length.
    assert (b <= x) by auto with datatypes.
    assert (Higher : forall y, In y rest -> b + d <= y).
    { intros y Later. apply Nat.nlt_ge. intros Near. apply New. replace x with y; [exact Later|].
      specialize (Lowest y Later). apply (@cong_eq d); [auto with datatypes | lia..]. }
    rewrite steps_S, <- (Permutation_list_sum Same).
    change (list_sum (?y :: ?k)) with (y + list_sum k).
    destruct (IH (b + d) rest) as [Less | Reordered]; auto with datatypes; [left; lia|].
    destruct (Nat.eq_dec b x) as [Equal|].
    + right. rewrite <- Same, <- Equal. apply perm_skip, Reordered.
    + left. rewrite (Permutation_list_sum Reordered). lia.
Qed.

Section Minimal.
  Context {triple : Triple}.

  Lemma failure_is_in_doubt a :
    L <= length a -> at_floor (B L V W) a -> ~ exact L V W a -> exists q F, in_doubt a q F.
  Proof.
    intros Hn Floor Fails.
    destruct (repair_cases a Hn) as [[_ Same] | (q & F & Doubt & _)]; [|eauto].
    elim Fails. unfold exact. rewrite <- Same. exact (B_suffices_for_repair _ (le_n _) a Hn Floor).
  Qed.

  Lemma tied_heights h q F r s :
    tied_pattern L h q F -> r < L -> s < L -> h r == h s [mod V / L] /\ (h r = h s -> r = s).
  Proof.
    intros Pattern Hr Hs. destruct (pattern_values L h q F Pattern) as [Multiple Distinct].
    destruct Pattern as (Tied & [[target Reach] _] & _).
    pose proof (Reach r Hr) as At_r. pose proof (Reach s Hs) as At_s.
    rewrite class_sum_alone in At_r, At_s by lia.
    destruct (Multiple r Hr) as (i & Hi & Ei), (Multiple s Hs) as (j & Hj & Ej). split.
    - assert (Both : h r + W * F s == h s + W * F r [mod V]) by combine (At_r, At_s).
      destruct Both as (x & y & E), W_factors as [w EW], (V_in_gaps q Tied) as [EV _].
      assert (Whole : forall k, W * (k * q) = q * g * (w * k)) by (intros; rewrite EW at 1; lia).
      rewrite Ei, Ej, !Whole in E. rewrite (step_height q Tied).
      exists (w * j + L * x), (w * i + L * y).
      cbv zeta in EV. revert E EV. generalize (q * g). intros gap E EV. rewrite EV in E. lia.
    - intros Equal. apply (Distinct r s Hr Hs). destruct (tied_reserve q Tied) as [Hq _].
      apply (@cong_eq p); [apply blocks_mod_period; combine (At_r, At_s) | nia..].
  Qed.

  Theorem staircase_is_least a :
    L <= length a -> at_floor (B L V W) a -> ~ exact L V W a ->
    (length a = L \/ L = 2 /\ p = 2) /\
    (length a = L -> list_sum (staircase L V W) < list_sum a \/ Permutation (staircase L V W) a).
  Proof.
    intros Hn Floor Fails.
    destruct (failure_is_in_doubt a Hn Floor Fails) as (q & F & Pattern & Case).
    split; [pose proof (tied_pair q (proj1 Pattern)); lia|].
    intros Length. rewrite Length in Pattern.
    apply (steps_are_least (V / L) L (B L V W) a Length).
    - apply (NoDup_nth a 0). rewrite Length. intros r s Hr Hs.
      apply (tied_heights _ q F r s Pattern Hr Hs).
    - apply Forall_forall, Floor.
    - intros x y Hx Hy. apply (In_nth _ _ 0) in Hx as (r & Hr & <-), Hy as (s & Hs & <-).
      rewrite Length in Hr, Hs. apply (tied_heights _ q F r s Pattern Hr Hs).
  Qed.
End Minimal.
