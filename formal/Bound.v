(** What Algorithm 1 computes, and why it is a lower bound.

    The fold leaves the class sums in the last L columns. So the algorithm returns the least total
    of class counts F that bring every class sum to one target mod V. The W-blocks of a tiling are
    such counts. From here on a profile is a length n and a function h, and the algorithm is
    known only by [bound_spec]. *)

From Explorer Require Export Classes.

(** [at_most x k]: the count x is finite, and no more than k. *)
Definition at_most (x : count) (k : nat) : Prop := exists j, x = Some j /\ j <= k.

Lemma find_least test n k :
  k < n -> test k = true -> at_most (find test (seq 0 n)) k.
Proof.
  intros Hk Yes. assert (Range : 0 <= k < 0 + n) by lia. clear Hk. revert Range. generalize 0.
  induction n as [|n IH]; intros first Range; [lia|]. simpl. destruct (test first) eqn:First.
  - exists first. split; [reflexivity | lia].
  - apply IH. assert (first <> k) by congruence. lia.
Qed.

Lemma minimum_attained xs k : fold_right min_count None xs = Some k -> In (Some k) xs.
Proof.
  induction xs as [|[i|] xs IH]; simpl; [discriminate | | auto].
  destruct (fold_right min_count None xs) as [j|]; [|auto].
  destruct (Nat.min_dec i j) as [-> | ->]; auto.
Qed.

Lemma minimum_le xs x k : In x xs -> at_most x k -> at_most (fold_right min_count None xs) k.
Proof.
  intros Member (i & -> & Le). induction xs as [|y xs IH]; [destruct Member|]. simpl.
  destruct Member as [-> | Member].
  - destruct (fold_right min_count None xs); eexists; (split; [reflexivity | lia]).
  - destruct (IH Member) as (j & -> & ?). destruct y; eexists; (split; [reflexivity | lia]).
Qed.

Lemma total_le (x : nat -> count) k cs :
  (forall c, In c cs -> at_most (x c) (k c)) ->
  at_most (fold_right add_counts (Some 0) (map x cs)) (list_sum (map k cs)).
Proof.
  induction cs as [|c cs IH]; simpl; intros Le; [exists 0; auto|].
  destruct (Le c) as (i & -> & ?); [auto|]. destruct IH as (j & Rest & ?); [auto|].
  unfold count in *. rewrite Rest. exists (i + j). split; [reflexivity | lia].
Qed.

Definition value (x : count) : nat := match x with Some k => k | None => 0 end.

Lemma total_finite (x : nat -> count) cs k :
  fold_right add_counts (Some 0) (map x cs) = Some k ->
  list_sum (map (fun c => value (x c)) cs) = k /\ forall c, In c cs -> x c = Some (value (x c)).
Proof.
  revert k. induction cs as [|c cs IH]; simpl; intros k E; [split; [congruence | tauto]|].
  destruct (x c) eqn:Head, (fold_right add_counts (Some 0) (map x cs)); try discriminate.
  destruct (IH _ eq_refl) as [-> Tail]. injection E as <-. split; [reflexivity|].
  intros d [<- | Member]; [rewrite Head|]; auto.
Qed.

Definition height (a : list nat) (c : nat) : nat := nth c a 0.

Section Bound.
  Context {triple : Triple}.

  (** F r blocks in each class r bring its sum to the target. *)
  Definition reaches (n : nat) (h F : nat -> nat) (target : nat) : Prop :=
    forall r, r < L -> class_sum n h r == target + W * F r [mod V].

  (** F is the needs of an optimal target. *)
  Definition optimal (n : nat) (h F : nat -> nat) : Prop :=
    (exists target, reaches n h F target) /\
    forall G target, reaches n h G target -> sum L F <= sum L G.

  (** * The algorithm *)

  Lemma folded_running a c : c < length a -> folded L a c = running (height a) (S c).
  Proof.
    intros Hc. unfold folded. set (step := fun y i c => if c =? i + L then y c + y i else y c).
    enough (Steps : forall k d, fold_left step (seq 0 k) (fun c => nth c a 0) d =
                                if d <? k + L then running (height a) (S d) else height a d)
      by (rewrite Steps; cases).
    induction k as [|k IH]; intros d.
    - simpl. cases; [|reflexivity]. rewrite running_S. replace (S d - L) with 0 by lia.
      rewrite running_0. unfold height. lia.
    - rewrite seq_S, fold_left_app. cbn [fold_left]. unfold step at 1. rewrite !IH.
      pose proof L_ge_2. cases. rewrite (running_S _ d). do 2 f_equal. lia.
  Qed.

  Lemma sigma_removes_blocks x k target :
    (x + sigma V W * k) mod V = target mod V <-> x == target + W * k [mod V].
  Proof.
    assert (Opposite : sigma V W + W == 0 [mod V]).
    { pose proof (Nat.mod_upper_bound W V). pose proof V_pos. unfold sigma.
      combine (cong_mod V (V - W mod V), cong_mod V W, cong_multiple V 1). }
    rewrite <- cong_iff_mod by arith. split; intros C; combine (C, cong_scale k Opposite).
  Qed.

  (** The last L columns meet each class once. *)
  Lemma sum_over_tail n F :
    L <= n -> list_sum (map (fun c => F ((n - c) mod L)) (seq 1 L)) = sum L F.
  Proof.
    intros Hn. set (G := fun c => F (c mod L)).
    assert (Tail : forall k, k <= n -> list_sum (map (fun c => G (n - c)) (seq 1 k)) + sum (n - k) G
                                       = sum n G).
    { induction k as [|k IH]; intros Hk; [rewrite Nat.sub_0_r; reflexivity|].
      rewrite seq_S, map_app, list_sum_app, <- IH by lia.
      replace (n - k) with (S (n - S k)) by lia. rewrite sum_S. simpl. lia. }
    assert (Slide : forall k, sum (k + L) G = sum k G + sum L F).
    { induction k as [|k IH].
      - apply sum_ext. intros. unfold G. rewrite Nat.mod_small; auto.
      - simpl. rewrite !sum_S, IH. unfold G. rewrite class_next. lia. }
    specialize (Tail L Hn). specialize (Slide (n - L)). rewrite Nat.sub_add in Slide by exact Hn.
    unfold G in *. lia.
  Qed.

  Lemma reach_is_need a c target :
    L <= length a -> In c (seq 1 L) ->
    reach L V W a c target =
    find (fun k => (class_sum (length a) (height a) ((length a - c) mod L) + sigma V W * k) mod V
                   =? target) (seq 0 V).
  Proof.
    intros Hn Hc. apply in_seq in Hc. unfold reach.
    rewrite folded_running, (running_whole (length a)) by lia. reflexivity.
  Qed.

  Lemma bound_le a F target :
    L <= length a -> reaches (length a) (height a) F target ->
    at_most (residue_bound L V W a) (sum L F).
  Proof.
    intros Hn Reach.
    assert (Below : forall x, x mod V < V) by (intros; apply Nat.mod_upper_bound; arith).
    eapply minimum_le; [apply in_map, (in_seq _ _ (target mod V)); split; [lia | apply Below]|].
    rewrite <- (sum_over_tail _ F Hn). apply total_le. intros c Hc.
    rewrite reach_is_need by assumption. set (r := (length a - c) mod L).
    assert (Reduce : F r mod V <= F r) by apply mod_le.
    edestruct find_least with (k := F r mod V) as (j & Found & Le);
      [apply Below | | exists j; split; [exact Found | lia]].
    apply Nat.eqb_eq, sigma_removes_blocks.
    combine (Reach r (class_lt _), cong_scale W (cong_mod V (F r))).
  Qed.

  Lemma bound_attained a k :
    L <= length a -> residue_bound L V W a = Some k ->
    exists F target, reaches (length a) (height a) F target /\ sum L F = k.
  Proof.
    intros Hn E. apply minimum_attained, in_map_iff in E as (target & E & Small).
    apply in_seq in Small. apply total_finite in E as [Total Finite].
    pose (need r := find (fun k => (class_sum (length a) (height a) r + sigma V W * k) mod V
                                   =? target) (seq 0 V)).
    exists (fun r => value (need r)), target. split.
    - intros r Hr. destruct (last_of_class _ r Hn Hr) as (c & Hc & <-).
      assert (Tail : In (length a - c) (seq 1 L)) by (apply in_seq; lia).
      specialize (Finite _ Tail). rewrite reach_is_need in Finite by assumption.
      replace (length a - (length a - c)) with c in Finite by lia.
      apply find_some in Finite as [_ Hit]. apply Nat.eqb_eq in Hit.
      apply sigma_removes_blocks. rewrite (Nat.mod_small target) by lia. exact Hit.
    - rewrite <- (sum_over_tail _ _ Hn), <- Total. f_equal. apply map_ext_in.
      intros c Hc. rewrite reach_is_need by assumption. reflexivity.
  Qed.

  Theorem bound_spec a :
    L <= length a ->
    match residue_bound L V W a with
    | Some k => exists F, optimal (length a) (height a) F /\ sum L F = k
    | None => forall F target, ~ reaches (length a) (height a) F target
    end.
  Proof.
    intros Hn. destruct (residue_bound L V W a) as [k|] eqn:E.
    - destruct (bound_attained a k Hn E) as (F & target & Reach & Total).
      exists F. repeat split; eauto. intros G other Other.
      destruct (bound_le a G other Hn Other) as (j & Ej & Le).
      replace j with k in Le by congruence. lia.
    - intros F target Reach. destruct (bound_le a F target Hn Reach) as (j & Ej & _). congruence.
  Qed.

  (** * Tilings *)

  Definition load (n : nat) (t f : nat -> nat) (c : nat) : nat := coverage L n t c + W * f c.

  (** The cover equations hold mod V. *)
  Definition matches (n : nat) (h t f : nat -> nat) : Prop :=
    forall c, c < n -> h c == load n t f c [mod V].

  (** A tiling with k W-blocks, with its vertical blocks left unsaid. *)
  Definition tiling (n : nat) (h : nat -> nat) (k : nat) : Prop :=
    exists t f, sum n f = k /\ matches n h t f /\ forall c, c < n -> load n t f c <= h c.

  Lemma has_tiling_iff a k : has_tiling L V W a k <-> tiling (length a) (height a) k.
  Proof.
    split.
    - intros (t & s & f & Total & Cover). exists t, f. split; [exact Total|].
      split; intros c Hc; specialize (Cover c Hc); unfold height, load;
        [combine (cong_multiple V (s c)) | lia].
    - intros (t & f & Total & Match & Fit).
      exists t, (fun c => (height a c - load (length a) t f c) / V), f. split; [exact Total|].
      intros c Hc. pose proof (cong_quotient V_pos (Match c Hc) (Fit c Hc)).
      unfold height, load in *. lia.
  Qed.

  Lemma tiling_ext n h h' k : (forall c, c < n -> h c = h' c) -> tiling n h k -> tiling n h' k.
  Proof.
    intros Same (t & f & Total & Match & Fit). exists t, f. split; [exact Total|].
    split; intros c Hc; rewrite <- Same; auto.
  Qed.

  Lemma matches_reaches n h t f :
    L <= n -> matches n h t f -> reaches n h (class_sum n f) (sum (n - L + 1) t).
  Proof.
    intros Hn Match r Hr.
    rewrite <- (class_sum_coverage n t r Hn Hr), <- class_sum_scale, <- class_sum_add.
    apply class_sum_cong, Match.
  Qed.

  Theorem lower_bound a k :
    L <= length a -> has_tiling L V W a k -> at_most (residue_bound L V W a) k.
  Proof.
    intros Hn Tiling. apply has_tiling_iff in Tiling as (t & f & <- & Match & _).
    rewrite <- sum_of_classes. eapply bound_le, matches_reaches; eassumption.
  Qed.

  (** * Exactness *)

  (** If the bound is finite, some tiling attains it. *)
  Definition attains_bound (n : nat) (h : nat -> nat) : Prop :=
    forall F, optimal n h F -> tiling n h (sum L F).

  Lemma exact_if_attained a :
    L <= length a -> attains_bound (length a) (height a) -> exact L V W a.
  Proof.
    intros Hn Attains. pose proof (bound_spec a Hn) as Spec.
    pose proof (fun k => lower_bound a k Hn) as Lower. unfold exact.
    destruct (residue_bound L V W a) as [k|]; simpl.
    - destruct Spec as (F & Optimal & <-). split; [apply has_tiling_iff; auto|].
      intros k Tiling. destruct (Lower k Tiling) as (j & [= <-] & Le). exact Le.
    - intros k Tiling. destruct (Lower k Tiling) as (j & [=] & _).
  Qed.

  Lemma optimal_totals n h F G : optimal n h F -> optimal n h G -> sum L F = sum L G.
  Proof. intros [[? ReachF] LeastF] [[? ReachG] LeastG]. apply Nat.le_antisymm; eauto. Qed.

  Definition above (n b : nat) (h : nat -> nat) : Prop := forall c, c < n -> b <= h c.

  Lemma at_floor_iff b a : at_floor b a <-> above (length a) b (height a).
  Proof.
    unfold at_floor. rewrite Forall_nth. split; intros Above c; [apply Above|].
    intros default Hc. rewrite (nth_indep a default 0 Hc). apply Above, Hc.
  Qed.

  Lemma exact_length_if_attained n b :
    L <= n -> (forall h, above n b h -> attains_bound n h) -> exact_at_length L V W n b.
  Proof.
    intros Hn Attains a <- Floor. apply exact_if_attained, Attains, at_floor_iff; assumption.
  Qed.

  (** Conversely, on an exact profile no target is cheaper than every tiling. *)
  Lemma exact_tiles n h F target :
    L <= n -> reaches n h F target ->
    (forall a, length a = n -> (forall c, c < n -> height a c = h c) -> exact L V W a) ->
    exists k, k <= sum L F /\ tiling n h k.
  Proof.
    intros Hn Reach Exact. pose (a := map h (seq 0 n)).
    assert (Length : length a = n) by apply length_map_seq.
    assert (Same : forall c, c < n -> height a c = h c).
    { intros c Hc. unfold height. rewrite (nth_indep a 0 (h 0)) by lia.
      unfold a. rewrite map_nth, seq_nth; auto. }
    destruct (bound_le a F target) as (k & Bound & Le); [lia | |].
    { rewrite Length. intros r Hr. rewrite (class_sum_ext _ _ h); auto. }
    specialize (Exact a Length Same). unfold exact in Exact. rewrite Bound in Exact.
    destruct Exact as [Tiling _]. apply has_tiling_iff in Tiling. rewrite Length in Tiling.
    exists k. split; [exact Le | exact (tiling_ext n _ h k Same Tiling)].
  Qed.

  Lemma exact_length_tiles n b h F target :
    L <= n -> exact_at_length L V W n b -> above n b h -> reaches n h F target ->
    exists k, k <= sum L F /\ tiling n h k.
  Proof.
    intros Hn Exact Above Reach. apply (exact_tiles n h F target Hn Reach). intros a Length Same.
    apply (Exact a Length), at_floor_iff. rewrite Length. intros c Hc. rewrite Same; auto.
  Qed.
End Bound.
