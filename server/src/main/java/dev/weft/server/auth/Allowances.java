package dev.weft.server.auth;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Lets each key do something so many times in a period, and refills evenly. For one thread. */
public final class Allowances {
  private static final int MIN_KEYS_BEFORE_SWEEP = 1024;

  private static final class Debt {
    double uses;
    long atMillis;
  }

  private final int uses;
  private final double usesPerMilli;
  private final Map<String, Debt> debts = new HashMap<>();
  private int sweepAtKeys = MIN_KEYS_BEFORE_SWEEP;

  public Allowances(int uses, Duration period) {
    this.uses = uses;
    usesPerMilli = (double) uses / period.toMillis();
  }

  /** Counts one use, or returns false if there is none left. */
  public boolean take(String key, long nowMillis) {
    if (debts.size() >= sweepAtKeys) {
      debts.values().removeIf(debt -> owed(debt, nowMillis) == 0);
      sweepAtKeys = Math.max(MIN_KEYS_BEFORE_SWEEP, 2 * debts.size());
    }
    Debt debt = debts.computeIfAbsent(key, first -> new Debt());
    debt.uses = owed(debt, nowMillis);
    debt.atMillis = nowMillis;
    if (debt.uses + 1 > uses) {
      return false;
    }
    debt.uses++;
    return true;
  }

  public void giveBack(String key) {
    Debt debt = debts.get(key);
    if (debt != null) {
      debt.uses = Math.max(0, debt.uses - 1);
    }
  }

  private double owed(Debt debt, long nowMillis) {
    return debt.uses == 0 ? 0 : Math.max(0, debt.uses - (nowMillis - debt.atMillis) * usesPerMilli);
  }
}
