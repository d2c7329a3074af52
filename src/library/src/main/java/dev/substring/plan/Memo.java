package dev.substring.plan;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Caches a result that can be computed again, by a strong or a weak reference. */
public final class Memo<T> {
  private final boolean weak;
  private volatile @Nullable T held;
  private volatile @Nullable WeakReference<T> lent;

  private Memo(boolean weak) {
    this.weak = weak;
  }

  public static <T> Memo<T> strong() {
    return new Memo<>(false);
  }

  public static <T> Memo<T> weak(T result) {
    Memo<T> memo = new Memo<>(true);
    memo.set(result);
    return memo;
  }

  public boolean isWeak() {
    return weak;
  }

  public @Nullable T get() {
    WeakReference<T> reference = lent;
    return reference == null ? held : reference.get();
  }

  public void set(T result) {
    if (weak) {
      lent = new WeakReference<>(result);
    } else {
      held = result;
    }
  }
}
