(** Class r holds the columns c = r (mod L). A horizontal block meets each class once.

    So the coverage, added up along a class as far as some column, is the number of horizontal
    blocks that have started by then. *)

From Explorer Require Export Triple.

Section Classes.
  Context {triple : Triple}.

  Lemma class_lt c : c mod L < L.
  Proof. apply Nat.mod_upper_bound. arith. Qed.

  Lemma class_next c : (c + L) mod L = c mod L.
  Proof. rewrite <- (mod_add c 1) by arith. f_equal. lia. Qed.

  Lemma class_apart c d : c mod L = d mod L -> c < d + L -> d < c + L -> c = d.
  Proof. intros E. apply cong_eq, cong_iff_mod; [arith | exact E]. Qed.

  Lemma last_of_class n r : L <= n -> r < L -> exists c, c < n <= c + L /\ c mod L = r.
  Proof.
    intros Hn Hr. induction Hn as [|n _ (c & Hc & E)].
    - exists r. rewrite Nat.mod_small; lia.
    - destruct (Nat.eq_dec n (c + L)); [exists (c + L); rewrite class_next | exists c]; lia.
  Qed.

  (** * Sums over a class *)

  Definition class_sum (n : nat) (h : nat -> nat) (r : nat) : nat :=
    sum n (fun c => if c mod L =? r then h c else 0).

  Lemma class_sum_S n h r :
    class_sum (S n) h r = class_sum n h r + if n mod L =? r then h n else 0.
  Proof. apply sum_S. Qed.

  Lemma class_sum_ext n h k r :
    (forall c, c < n -> c mod L = r -> h c = k c) -> class_sum n h r = class_sum n k r.
  Proof. intros E. apply sum_ext. intros. cases. auto. Qed.

  Lemma class_sum_zero n h r : (forall c, c < n -> c mod L = r -> h c = 0) -> class_sum n h r = 0.
  Proof. intros E. apply sum_zero. intros. cases. auto. Qed.

  Lemma class_sum_single n h c :
    c < n -> (forall d, d < n -> d mod L = c mod L -> d <> c -> h d = 0) ->
    class_sum n h (c mod L) = h c.
  Proof.
    intros Hc Zero. unfold class_sum. rewrite (sum_single _ _ c Hc); intros; cases. auto.
  Qed.

  Lemma class_sum_add n h k r :
    class_sum n (fun c => h c + k c) r = class_sum n h r + class_sum n k r.
  Proof. unfold class_sum. rewrite <- sum_add. apply sum_ext. intros. cases. Qed.

  Lemma class_sum_scale n x h r : class_sum n (fun c => x * h c) r = x * class_sum n h r.
  Proof. unfold class_sum. rewrite <- sum_scale. apply sum_ext. intros. cases. Qed.

  Lemma class_sum_cong n h k r :
    (forall c, c < n -> h c == k c [mod V]) -> class_sum n h r == class_sum n k r [mod V].
  Proof. intros C. apply cong_sum. intros. cases; auto using cong_refl. Qed.

  Lemma class_sum_only n c x r : c < n -> class_sum n (only c x) r = only (c mod L) x r.
  Proof.
    intros Hc. unfold class_sum, only. rewrite (sum_single _ _ c Hc); intros; cases.
  Qed.

  Lemma class_sum_skip k n h r :
    k <= n -> (forall c, k <= c < n -> c mod L <> r) -> class_sum n h r = class_sum k h r.
  Proof.
    induction 1 as [|n Hk IH]; intros Outside; [reflexivity|].
    rewrite class_sum_S, IH by (intros; apply Outside; lia). specialize (Outside n). cases.
  Qed.

  Lemma column_le_class_sum n h c : c < n -> h c <= class_sum n h (c mod L).
  Proof.
    intros Hc. etransitivity; [|apply (term_le_sum _ _ c Hc)]. cbv beta. cases.
  Qed.

  (** A class with one column, and a class with two or more. *)
  Lemma class_sum_alone n h r : r < L -> r < n <= r + L -> class_sum n h r = h r.
  Proof.
    intros Hr Hn. rewrite <- (Nat.mod_small r L Hr) at 1. apply class_sum_single; [lia|].
    intros d Hd E. apply class_apart in E; lia.
  Qed.

  Lemma class_sum_twice n h r : r < L -> r + L < n -> h r + h (r + L) <= class_sum n h r.
  Proof.
    intros Hr Hn. transitivity (class_sum (S (r + L)) h r); [|apply sum_prefix_le; lia].
    rewrite class_sum_S, class_next, Nat.mod_small, class_sum_alone by lia. cases.
  Qed.

  Lemma sum_of_classes n h : sum L (class_sum n h) = sum n h.
  Proof.
    induction n as [|n IH]; [apply sum_zero; reflexivity|].
    rewrite (sum_ext _ _ (fun r => class_sum n h r + only (n mod L) (h n) r)).
    - rewrite sum_add, IH, sum_only, sum_S. pose proof (class_lt n). cases.
    - intros. rewrite class_sum_S. unfold only. cases.
  Qed.

  (** * Running sums *)

  (** h (c - 1) + h (c - 1 - L) + h (c - 1 - 2L) + ..., which is 0 for c = 0. *)
  Definition running (h : nat -> nat) (c : nat) : nat := class_sum c h ((c - 1) mod L).

  Lemma running_0 h : running h 0 = 0.
  Proof. reflexivity. Qed.

  Lemma running_whole n h c : c < n <= c + L -> running h (S c) = class_sum n h (c mod L).
  Proof.
    intros Hc. unfold running. replace (S c - 1) with c by lia. symmetry.
    apply class_sum_skip; [lia|]. intros d Hd E. apply class_apart in E; lia.
  Qed.

  Lemma running_S h c : running h (S c) = h c + running h (S c - L).
  Proof.
    rewrite (running_whole (S c)), class_sum_S, Nat.eqb_refl by arith.
    enough (class_sum c h (c mod L) = running h (S c - L)) by lia.
    destruct (le_lt_dec L c).
    - replace (S c - L) with (S (c - L)) by lia. rewrite (running_whole c) by arith.
      rewrite <- (class_next (c - L)). do 2 f_equal. lia.
    - replace (S c - L) with 0 by lia. apply class_sum_zero.
      intros d Hd E. apply class_apart in E; lia.
  Qed.

  Lemma running_zero h c : (forall d, d < c -> h d = 0) -> running h c = 0.
  Proof. intros Zero. apply class_sum_zero. auto. Qed.

  (** * Coverage *)

  (** The horizontal blocks that start before column c. *)
  Definition started (n : nat) (t : nat -> nat) (c : nat) : nat := sum (min c (n - L + 1)) t.

  Lemma started_S n t c : started n t (S c) = started n t c + if c <=? n - L then t c else 0.
  Proof.
    unfold started. cases.
    - rewrite !Nat.min_l by lia. apply sum_S.
    - rewrite !Nat.min_r; lia.
  Qed.

  Lemma coverage_started n t c : coverage L n t c + started n t (S c - L) = started n t (S c).
  Proof.
    unfold coverage, started.
    induction (n - L + 1) as [|k IH]; [rewrite !Nat.min_0_r; reflexivity|].
    assert (Grow : forall x, sum (min x (S k)) t = sum (min x k) t + if k <? x then t k else 0).
    { intros x. cases; [rewrite !Nat.min_r, sum_S | rewrite !Nat.min_l]; lia. }
    rewrite sum_S, !Grow. cases.
  Qed.

  Lemma running_coverage n t c : running (coverage L n t) c = started n t c.
  Proof.
    induction c as [[|c] IH] using lt_wf_ind; [reflexivity|].
    rewrite running_S, IH by arith. apply coverage_started.
  Qed.

  (** The paper's class invariant. *)
  Lemma class_sum_coverage n t r :
    L <= n -> r < L -> class_sum n (coverage L n t) r = sum (n - L + 1) t.
  Proof.
    intros Hn Hr. destruct (last_of_class n r Hn Hr) as (c & Hc & <-).
    rewrite <- running_whole, running_coverage by exact Hc. unfold started. f_equal. lia.
  Qed.

  Lemma coverage_le n t u c :
    (forall j, j <= n - L -> t j <= u j) -> coverage L n t c <= coverage L n u c.
  Proof. intros Le. apply sum_le. intros. cases. apply Le. lia. Qed.

  Lemma coverage_ext n t u c :
    (forall j, j <= n - L -> t j = u j) -> coverage L n t c = coverage L n u c.
  Proof. intros E. apply sum_ext. intros. cases. apply E. lia. Qed.

  (** k_c: the positions of a horizontal block that cover column c. *)
  Definition windows (n c : nat) : nat := min (S c) (n - L + 1) - (S c - L).

  Lemma coverage_const n x c : coverage L n (fun _ => x) c = windows n c * x.
  Proof.
    pose proof (coverage_started n (fun _ => x) c) as E. unfold started in E.
    rewrite !sum_const in E.
    replace (min (S c) (n - L + 1)) with (windows n c + min (S c - L) (n - L + 1)) in E
      by (unfold windows; lia).
    rewrite Nat.mul_add_distr_r in E. lia.
  Qed.

  Lemma overhead_windows n c : overhead L V n c = (windows n c - 1) * (V - 1).
  Proof. unfold overhead. rewrite coverage_const, Nat.mul_1_r. reflexivity. Qed.

  Lemma full_coverage n c :
    c < n -> coverage L n (fun _ => V - 1) c = overhead L V n c + (V - 1).
  Proof.
    intros Hc. rewrite coverage_const, overhead_windows.
    replace (windows n c) with (S (windows n c - 1)) at 1 by (unfold windows; arith). lia.
  Qed.
End Classes.
